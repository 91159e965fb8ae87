using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Voltages;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Safety.Hazards;

/// <summary>
/// Finds the scan pins whose high level is too high for another chip on their node. In normal use such a pin only
/// reads, or only pulls low, but a test would drive it both ways.
/// </summary>
internal sealed class Overvoltages
{
    /// <summary>A pin's clamp diode conducts this far above its supply.</summary>
    private const double ClampVolts = 0.65;

    /// <summary>A series resistor that keeps the clamp's current below this protects the pin.</summary>
    private const double ClampAmps = 0.005;

    private readonly BoardWiring _wiring;
    private readonly Dictionary<Pin, double> _bankVolts = [];

    public Overvoltages(BoardWiring wiring, IReadOnlyList<ScanDevice> devices)
    {
        _wiring = wiring;
        var voltages = new BoardVoltages(wiring);
        foreach (var device in devices)
        {
            foreach (var port in device.Bsdl.Cells.Select(cell => cell.Port).OfType<string>().Distinct())
            {
                if (
                    wiring.PinOf(device, port) is { Net: not null } pin
                    && voltages.Of(device, port, pin)?.Volts is { } volts
                )
                {
                    _bankVolts[pin] = volts;
                }
            }
        }
    }

    /// <summary>
    /// Why a scan pin must not drive its node high, as a phrase; null when it may, or the voltages are not known.
    /// </summary>
    public string? From(Pin driver, Node node)
    {
        // A declared link is a buffer, which may well shift the level.
        if (!_bankVolts.TryGetValue(driver, out var high) || node.Series.Exists(part => part.IsOneWay))
        {
            return null;
        }

        foreach (var pin in node.Pins)
        {
            if (
                VoltsAt(pin, node) is { } volts
                && high - volts - ClampVolts > ClampAmps * node.LeastOhms(driver.Net!, pin.Net!)
            )
            {
                return FormattableString.Invariant(
                    $"{driver} would drive it to {high:0.##} V, but {pin} works at {volts:0.##} V"
                );
            }
        }

        return null;
    }

    /// <summary>
    /// A scan pin works at its bank's voltage, and another chip's pin at that of a pull-up to one of the chip's own
    /// supplies.
    /// </summary>
    private double? VoltsAt(Pin pin, Node node)
    {
        if (_bankVolts.TryGetValue(pin, out var volts))
        {
            return volts;
        }

        var pullUps = node.Pulls.Where(pull => pull.Supply.IsLogicRail).Select(pull => pull.Supply);
        var highest = pullUps.MaxBy(rail => RailVoltages.StatedVolts(rail) ?? double.MaxValue);
        var feedsChip =
            highest is not null && !_wiring.KindOf(pin).IsPassive() && _wiring.SuppliesOf(pin.Part).Contains(highest);
        return feedsChip ? RailVoltages.StatedVolts(highest) : null;
    }
}

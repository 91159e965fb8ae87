using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>
/// Gives a pin to each port that the fixture must wire: the controls of a part with no user register, and a missing
/// clock.
/// </summary>
/// <param name="useOf">What the test would otherwise do with a pin.</param>
internal sealed class ControlPinChoice(BoardWiring wiring, Func<LogicPin, PinUse> useOf)
{
    public const string Clock = "bist_clk";

    private static readonly string[] Common = [Clock, "bist_rst", "bist_shift", "bist_start"];
    private static readonly string[] Outputs = ["bist_so", "bist_busy"];
    private static readonly string[] Controls = ["bist_rst", "bist_shift", "bist_start", "bist_si", .. Outputs];

    private readonly Dictionary<Node, string> _portOn = [];

    /// <summary>The kinds of pin that can carry a control signal, the best first.</summary>
    private enum PinRank
    {
        Kept,
        SpareOnConnector,
        UnwiredLead,
        TestedOnConnector,
        Spare,
        Tested,
        UnwiredBall,
    }

    /// <summary>Each port that needs a pin, with the one that it gets; null where none is left.</summary>
    public List<(string Port, LogicPin? Pin)> For(Target target, BistAccess access, bool needsClock)
    {
        List<string> ports = needsClock ? [Clock] : [];
        if (access == BistAccess.Pins)
        {
            ports.AddRange(Controls);
        }

        if (ports.Count == 0)
        {
            return [];
        }

        // Silicon that is still being designed can have more pins, so it gives up no net for them.
        var free = target
            .Pins.Where(pin => useOf(pin) != PinUse.Barred && (target.IsFpga || RankOf(pin) <= PinRank.UnwiredLead))
            .OrderBy(pin => pin.CanDrive)
            .ToList();
        var chosen = new Dictionary<string, LogicPin?>();

        // The outputs have the fewest pins to choose from.
        foreach (var port in ports.OrderByDescending(Outputs.Contains))
        {
            var pin = free.Where(pin => Suits(pin, port)).MinBy(pin => Cost(pin, port));
            chosen[port] = pin;
            free.RemoveAll(other => other == pin || (other.Node is not null && other.Node == pin?.Node));
            if (pin?.Node is { } node)
            {
                _portOn[node] = port;
            }
        }

        return [.. ports.Select(port => (port, chosen[port]))];
    }

    private bool Suits(LogicPin pin, string port)
    {
        var hasDirection = Outputs.Contains(port) ? pin.CanDrive : pin.CanRead;
        var carried = PortOn(pin);
        return hasDirection && (carried is null || (carried == port && Common.Contains(port)));
    }

    /// <summary>
    /// Lower is better. A net that already brings a common signal to another part saves the fixture a wire.
    /// Clock-capable pins are kept for the clock.
    /// </summary>
    private (bool NeedsNewWire, PinRank Rank, bool IsWrongKindOfPin) Cost(LogicPin pin, string port) =>
        (PortOn(pin) is null, RankOf(pin), ClockInputs.IsClockCapable(pin) != (port == Clock));

    private string? PortOn(LogicPin pin) => pin.Node is null ? null : _portOn.GetValueOrDefault(pin.Node);

    private PinRank RankOf(LogicPin pin)
    {
        var isOnConnector = pin.Node?.Pins.Exists(other => wiring.KindOf(other) == PartKind.Connector) == true;
        return useOf(pin) switch
        {
            PinUse.Kept => PinRank.Kept,
            PinUse.Unwired => PinNumbers.Ordinal(pin.Pin.Number) is null ? PinRank.UnwiredBall : PinRank.UnwiredLead,
            PinUse.Spare => isOnConnector ? PinRank.SpareOnConnector : PinRank.Spare,
            _ => isOnConnector ? PinRank.TestedOnConnector : PinRank.Tested,
        };
    }
}

using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>Gives a pin to each port that the fixture must wire: controls that no TAP works, and a missing clock.</summary>
/// <param name="useOf">What the test would otherwise do with a pin.</param>
internal sealed class ControlPinChoice(BoardWiring wiring, Func<LogicPin, PinUse> useOf)
{
    public const string Clock = "bist_clk";

    private static readonly string[] Common = [Clock, "bist_rst", "bist_shift", "bist_start"];
    private static readonly string[] Outputs = ["bist_so", "bist_busy"];
    private static readonly string[] Controls = ["bist_rst", "bist_shift", "bist_start", "bist_si", .. Outputs];

    private readonly Dictionary<Node, string> _portOn = [];

    /// <summary>The places for a control signal, the best first.</summary>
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
        string[] ports = [.. needsClock ? (string[])[Clock] : [], .. access == BistAccess.Pins ? Controls : []];

        // Silicon that is still being designed can have more pins, so it gives up no net for them.
        var free = (ports.Length == 0 ? [] : target.Pins)
            .Where(pin => useOf(pin) != PinUse.Barred && (target.IsFpga || RankOf(pin) <= PinRank.UnwiredLead))
            .OrderBy(pin => pin.CanDrive)
            .ToList();
        var chosen = new Dictionary<string, LogicPin?>();

        // The outputs have the fewest pins to choose from.
        foreach (var port in ports.OrderByDescending(Outputs.Contains))
        {
            var pin = chosen[port] = free.Where(pin => Suits(pin, port)).MinBy(pin => Cost(pin, port));
            free.RemoveAll(other => other == pin || (other.Node is not null && other.Node == pin?.Node));
            if (pin?.Node is { } node)
            {
                _portOn[node] = port;
            }
        }

        return [.. ports.Select(port => (port, chosen[port]))];
    }

    private bool Suits(LogicPin pin, string port) =>
        (Outputs.Contains(port) ? pin.CanDrive : pin.CanRead) && (PortOn(pin) is not { } taken || (taken == port && Common.Contains(port)));

    /// <summary>A net that already brings a common signal to another part saves the fixture a wire.</summary>
    private (bool, PinRank, bool) Cost(LogicPin pin, string port) =>
        (PortOn(pin) is null, RankOf(pin), ClockInputs.IsClockCapable(pin) != (port == Clock));

    private string? PortOn(LogicPin pin) => pin.Node is null ? null : _portOn.GetValueOrDefault(pin.Node);

    private PinRank RankOf(LogicPin pin) =>
        (useOf(pin), pin.Node?.Pins.Exists(other => wiring.KindOf(other) == PartKind.Connector) == true) switch
        {
            (PinUse.Kept, _) => PinRank.Kept,
            (PinUse.Unwired, _) => PinNumbers.Ordinal(pin.Pin.Number) is null ? PinRank.UnwiredBall : PinRank.UnwiredLead,
            (PinUse.Spare, var isOnConnector) => isOnConnector ? PinRank.SpareOnConnector : PinRank.Spare,
            (_, var isOnConnector) => isOnConnector ? PinRank.TestedOnConnector : PinRank.Tested,
        };
}

using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Planning;

/// <summary>
/// Gives each pin of a part its job in test mode. Every output gets one, so that the part's own logic drives nothing.
/// </summary>
internal sealed class PinTable(BistInput input, NodeSorter nodes, IReadOnlyList<DrivenLine> lines)
{
    private readonly Dictionary<InterconnectPin, int> _holds = nodes
        .Holders.Index()
        .ToDictionary(hold => hold.Item, hold => hold.Index);
    private readonly Dictionary<InterconnectPin, int> _drives = lines.ToDictionary(
        line => line.Path.Driver,
        line => line.Turn
    );

    private readonly Dictionary<InterconnectPin, int> _reads = lines
        .SelectMany(line => line.Path.Receivers, (line, pin) => (pin, line.Turn))
        .ToDictionary();

    private readonly ILookup<string, (Interconnect Node, InterconnectPin Pin)> _wrapped = nodes
        .Wrapped.SelectMany(node => node.Pins, (node, pin) => (node, pin))
        .ToLookup(each => each.pin.Part);

    public static bool HasTurn(BistPin pin) => pin.Role is PinRole.Drive or PinRole.HoldLow or PinRole.HoldHigh;

    public List<BistPin> Of(string part)
    {
        var identifiers = new Identifiers();
        List<BistPin> pins = [];
        foreach (var (node, pin) in _wrapped[part])
        {
            var (role, turn) = JobOf(node, pin);
            var output = OutputOf(pin);
            if (role != PinRole.Release || output != PinOutput.None)
            {
                pins.Add(
                    new BistPin(pin.Number, pin.Port, pin.Net, identifiers.Add(pin.Net), role, output)
                    {
                        Turn = turn,
                        Volts = input.VoltsOf(pin),
                    }
                );
            }
        }

        return [.. pins.OrderBy(pin => pin.Role).ThenBy(pin => pin.Turn)];
    }

    private static PinOutput OutputOf(InterconnectPin pin) =>
        pin switch
        {
            { AlwaysDrives: true } => PinOutput.Always,
            { CanDrive: true } or { HasOutput: true } => PinOutput.ThreeState,
            _ => PinOutput.None,
        };

    private (PinRole Role, int? Turn) JobOf(Interconnect node, InterconnectPin pin)
    {
        if (_holds.TryGetValue(pin, out var turn))
        {
            return (node.HeldLevel == true ? PinRole.HoldHigh : PinRole.HoldLow, turn);
        }

        if (_drives.TryGetValue(pin, out turn))
        {
            return (PinRole.Drive, turn);
        }

        if (_reads.TryGetValue(pin, out turn))
        {
            return (PinRole.Receive, turn);
        }

        return (pin.AlwaysDrives ? PinRole.Freeze : PinRole.Release, null);
    }
}

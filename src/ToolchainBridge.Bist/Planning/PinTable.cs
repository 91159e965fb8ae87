using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Planning;

/// <summary>Gives each pin of a part its job in test mode. Every output gets one, so that the part's own logic drives nothing.</summary>
internal static class PinTable
{
    public static List<BistPin> Of(string part, NodeSorter nodes, IReadOnlyList<Line> lines)
    {
        var drives = lines.ToDictionary(line => line.Link.Driver, line => line.Turn);
        var reads = lines.SelectMany(line => line.Link.Receivers, (line, pin) => (pin, line.Turn)).ToDictionary();
        var identifiers = new Identifiers();
        List<BistPin> pins = [];
        foreach (var (node, pin) in nodes.Wrapped.SelectMany(node => node.Pins.Where(pin => pin.Part == part), (node, pin) => (node, pin)))
        {
            var output = OutputOf(pin);
            (PinRole Role, int? Turn) job = nodes.Holders.IndexOf(pin) switch
            {
                >= 0 and var turn => (node.HeldLevel == true ? PinRole.HoldHigh : PinRole.HoldLow, turn),
                _ when drives.TryGetValue(pin, out var turn) => (PinRole.Drive, turn),
                _ when reads.TryGetValue(pin, out var turn) => (PinRole.Receive, turn),
                _ => (output == PinOutput.Always ? PinRole.Freeze : PinRole.Release, null),
            };
            if (job.Role != PinRole.Release || output != PinOutput.None)
            {
                pins.Add(new BistPin(pin.Number, pin.Port, pin.Net, identifiers.Add(pin.Net), job.Role, output) { Turn = job.Turn });
            }
        }

        return [.. pins.OrderBy(pin => pin.Role).ThenBy(pin => pin.Turn)];
    }

    public static bool HasTurn(BistPin pin) => pin.Role is PinRole.Drive or PinRole.HoldLow or PinRole.HoldHigh;

    private static PinOutput OutputOf(InterconnectPin pin) =>
        pin.AlwaysDrives ? PinOutput.Always
        : pin.CanDrive || pin.HasOutput ? PinOutput.ThreeState
        : PinOutput.None;
}

using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Planning;

/// <summary>Says for every net of the board what BIST does with it.</summary>
internal static class NetOutcomes
{
    public static List<BistNet> Of(BistInput input, NodeSorter nodes, IReadOnlyList<DrivenLine> lines)
    {
        var tested = lines.SelectMany(line => line.Path.Node.Nets, (line, net) => (net, line)).ToDictionary();
        var parts = input.Parts.ToHashSet();
        return
        [
            .. input.Board.Nets.Select(net =>
                tested.TryGetValue(net.Name, out var line) ? Tested(net.Name, line) : LeftOut(net)
            ),
        ];

        BistNet LeftOut(Net net) =>
            new(net.Name)
            {
                Exclusion = nodes.Exclusions.GetValueOrDefault(net.Name)
                    ?? Unlisted(net.Pins.Any(pin => parts.Contains(pin.Part))),
            };
    }

    public static Exclusion OnOnePart(string? part) =>
        new(
            "not-between-parts",
            part is null ? "no BIST part is on it" : $"{part} is the only BIST part on it",
            "List more parts in bist.parts, or loop it back through a plug under scan.wires."
        );

    private static BistNet Tested(string net, DrivenLine line) =>
        new(net)
        {
            Turn = line.Turn,
            Driver = Name(line.Path.Driver),
            Receivers = [.. line.Path.Receivers.Select(Name)],
            Activity = line.Activity,
        };

    private static Exclusion Unlisted(bool isOnBistPart) =>
        isOnBistPart ? new Exclusion("not-a-signal", "it is on a supply, test or analogue pin") : OnOnePart(null);

    private static string Name(InterconnectPin pin) => $"{pin.Part}.{pin.Number}";
}

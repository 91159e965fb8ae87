using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>The faults of one node alone that would give what it read.</summary>
internal static class NodeSuspects
{
    /// <summary>Up to this many pins, every way to cut a node in two is tried.</summary>
    private const int MostToSplit = 10;

    public static IEnumerable<InterconnectSuspect> Of(TracedNode node)
    {
        if (node.Trace.IsConstant)
        {
            yield return new InterconnectSuspect(
                node.Trace.SawHigh.IsZero ? FaultKind.StuckLow : FaultKind.StuckHigh,
                [node],
                InterconnectSuspect.OneFault
            );
        }

        if (Open(node) is { } open)
        {
            yield return open;
        }

        if (!BitSet.Overlap(node.Trace.Wrong, node.Trace.Drove) && !(node.Trace.Drove.IsZero && node.Trace.IsConstant))
        {
            yield return new InterconnectSuspect(FaultKind.Open, [node], InterconnectSuspect.OneFault + 3);
        }

        yield return new InterconnectSuspect(FaultKind.Unexplained, [node], InterconnectSuspect.Unexplained);
    }

    private static InterconnectSuspect? Open(TracedNode node)
    {
        var pins = Enumerable.Range(0, node.Pins.Length).ToList();
        if (pins.Count < 2)
        {
            return null;
        }

        return AtPin(isSteady: true, InterconnectSuspect.OneFault + 1)
            ?? InTrack(isSteady: true, InterconnectSuspect.OneFault + 2)
            ?? AtPin(isSteady: false, InterconnectSuspect.NoisyOpen)
            ?? InTrack(isSteady: false, InterconnectSuspect.NoisyOpen + 1);

        InterconnectSuspect? AtPin(bool isSteady, int cost) =>
            pins.FindAll(cut => Fits(node, pin => pin == cut, isSteady)) is [_, ..] cuts
                ? new InterconnectSuspect(FaultKind.Open, [node], cost)
                {
                    Cut = cuts.ConvertAll(pin => node.Data.Pins[pin]),
                }
                : null;

        InterconnectSuspect? InTrack(bool isSteady, int cost) =>
            Splits(pins).FirstOrDefault(side => Fits(node, side.Contains, isSteady)) is { } cutOff
                ? new InterconnectSuspect(FaultKind.Open, [node], cost)
                {
                    Cut = cutOff.ConvertAll(pin => node.Data.Pins[pin]),
                    IsInTrack = true,
                }
                : null;
    }

    /// <summary>One side of each way to cut a node in two. The last pin is always on the other side.</summary>
    private static IEnumerable<List<int>> Splits(List<int> pins)
    {
        var count = pins.Count > MostToSplit ? 0 : (1 << (pins.Count - 1)) - 1;
        return Enumerable.Range(1, count).Select(side => pins.FindAll(pin => ((side >> pin) & 1) != 0));
    }

    /// <summary>
    /// Each side reads rightly while it has a driver, and floats while the other has it. One side at most has lost the
    /// pull.
    /// </summary>
    private static bool Fits(TracedNode node, Func<int, bool> isCutOff, bool isSteady)
    {
        var cut = Trace.Union(node.Pins.Where((_, pin) => isCutOff(pin)));
        var rest = Trace.Union(node.Pins.Where((_, pin) => !isCutOff(pin)));
        var undriven = ~node.Trace.Drove;
        return SideFits(cut, rest)
            && SideFits(rest, cut)
            && !(BitSet.Overlap(cut.Wrong, undriven) && BitSet.Overlap(rest.Wrong, undriven));

        bool SideFits(Trace side, Trace other)
        {
            var floating = other.Drove & ~side.Drove;
            return !BitSet.Overlap(side.Wrong, side.Drove)
                && !(isSteady && BitSet.Overlap(side.SawLow, floating) && BitSet.Overlap(side.SawHigh, floating));
        }
    }
}

using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>The faults of one node alone that would give what it read.</summary>
internal static class NodeSuspects
{
    /// <summary>Up to this many pins, every way to cut a node in two is tried.</summary>
    private const int MostToSplit = 10;

    public static IEnumerable<Suspect> Of(TracedNode node)
    {
        if (node.Trace.IsConstant)
        {
            yield return new Suspect(node.Trace.SawHigh.IsZero ? FaultKind.StuckLow : FaultKind.StuckHigh, [node], Suspect.OneFault);
        }

        if (Open(node) is { } open)
        {
            yield return open;
        }

        if (!BitSet.Meet(node.Trace.Wrong, node.Trace.Drove) && !(node.Trace.Drove.IsZero && node.Trace.IsConstant))
        {
            yield return new Suspect(FaultKind.Open, [node], Suspect.OneFault + 3);
        }

        yield return new Suspect(FaultKind.Unexplained, [node], Suspect.Unexplained);
    }

    private static Suspect? Open(TracedNode node)
    {
        var pins = Enumerable.Range(0, node.Pins.Length).ToList();
        return pins.Count < 2
            ? null
            : AtPin(isSteady: true, Suspect.OneFault + 1)
                ?? InTrack(isSteady: true, Suspect.OneFault + 2)
                ?? AtPin(isSteady: false, Suspect.NoisyOpen)
                ?? InTrack(isSteady: false, Suspect.NoisyOpen + 1);

        Suspect? AtPin(bool isSteady, int cost) =>
            pins.FindAll(cut => Fits(node, pin => pin == cut, isSteady)) is [_, ..] cuts
                ? new Suspect(FaultKind.Open, [node], cost) { Cut = cuts.ConvertAll(pin => node.Data.Pins[pin]) }
                : null;

        Suspect? InTrack(bool isSteady, int cost) =>
            Enumerable
                .Range(1, pins.Count > MostToSplit ? 0 : (1 << (pins.Count - 1)) - 1)
                .Select(side => pins.FindAll(pin => ((side >> pin) & 1) != 0))
                .Where(side => Fits(node, side.Contains, isSteady))
                .Select(side => side.ConvertAll(pin => node.Data.Pins[pin]))
                .Select(side => new Suspect(FaultKind.Open, [node], cost) { Cut = side, IsInTrack = true })
                .FirstOrDefault();
    }

    /// <summary>
    /// Each side reads rightly while it has a driver, and floats while the other has it. One side at most has lost the pull.
    /// </summary>
    private static bool Fits(TracedNode node, Func<int, bool> isCutOff, bool isSteady)
    {
        var cut = Trace.Union(node.Pins.Where((_, pin) => isCutOff(pin)));
        var rest = Trace.Union(node.Pins.Where((_, pin) => !isCutOff(pin)));
        var undriven = ~node.Trace.Drove;
        return SideFits(cut, rest) && SideFits(rest, cut) && !(BitSet.Meet(cut.Wrong, undriven) && BitSet.Meet(rest.Wrong, undriven));

        bool SideFits(Trace side, Trace other)
        {
            var floating = other.Drove & ~side.Drove;
            return !BitSet.Meet(side.Wrong, side.Drove)
                && !(isSteady && BitSet.Meet(side.SawLow, floating) && BitSet.Meet(side.SawHigh, floating));
        }
    }
}

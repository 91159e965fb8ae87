using ToolchainBridge.Probe.Jobs;

namespace ToolchainBridge.Probe.Programs.Ordering;

/// <summary>
/// The pads that a search starts with. Each pad of the smaller net is offered with its nearest partner, then each with
/// its second nearest, until there are enough.
/// </summary>
internal static class ClosePairs
{
    /// <summary>At least one choice, the closest pair first.</summary>
    public static PadChoice[] Of(Measurement measurement, Prober prober, int mostPairs)
    {
        var one = measurement.One;
        var other = measurement.Other;
        var (few, many) = one.Count <= other.Count ? (one, other) : (other, one);
        var each = (mostPairs + few.Count - 1) / few.Count;
        return
        [
            .. few.SelectMany(pad =>
                    pad.Nearest(many, each, prober.CanTouch)
                        .Select((partner, rank) => (Rank: rank, One: pad, Other: partner))
                )
                .OrderBy(pair => (pair.Rank, pair.One.DistanceTo(pair.Other)))
                .Take(mostPairs)
                .SelectMany(pair => prober.Choices(measurement, pair.One, pair.Other)),
        ];
    }
}

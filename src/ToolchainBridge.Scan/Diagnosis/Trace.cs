using System.Numerics;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>
/// What some pins did in the interconnect test: each field is a set of scans. The trace of several pins is the union of
/// theirs.
/// </summary>
/// <param name="DroveLow">The scans at which one of them drove low.</param>
/// <param name="SawLow">The scans at which one of them was compared, and read low.</param>
/// <param name="WantedLow">The scans at which one of them should have read low.</param>
/// <param name="Wrong">The scans at which one of them read the wrong level.</param>
internal readonly record struct Trace(
    BigInteger DroveLow,
    BigInteger DroveHigh,
    BigInteger SawLow,
    BigInteger SawHigh,
    BigInteger WantedLow,
    BigInteger WantedHigh,
    BigInteger Wrong
)
{
    public BigInteger Drove => DroveLow | DroveHigh;

    public bool Fails => !Wrong.IsZero;

    /// <summary>Whether every read gave one and the same level.</summary>
    public bool IsConstant => SawLow.IsZero || SawHigh.IsZero;

    public static Trace Union(IEnumerable<Trace> traces) =>
        traces.Aggregate(default(Trace), (one, other) =>
            new(
                one.DroveLow | other.DroveLow,
                one.DroveHigh | other.DroveHigh,
                one.SawLow | other.SawLow,
                one.SawHigh | other.SawHigh,
                one.WantedLow | other.WantedLow,
                one.WantedHigh | other.WantedHigh,
                one.Wrong | other.Wrong
            )
        );

    /// <summary>
    /// Whether the two could be one piece of copper: while either is driven, they never read differently.
    /// </summary>
    public bool AgreesWith(Trace other) =>
        !BitSet.Overlap((SawLow & other.SawHigh) | (SawHigh & other.SawLow), Drove | other.Drove);
}

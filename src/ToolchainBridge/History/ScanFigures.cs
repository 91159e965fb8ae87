using ToolchainBridge.Designs;
using static System.FormattableString;

namespace ToolchainBridge.History;

/// <summary>What scan shows on the assembled board: the figures that the log and the history lead with.</summary>
/// <param name="Nets">The nets that join two pins or more.</param>
internal sealed record ScanFigures(int Joints, int ProvedJoints, int Nets, int ShortsByScan)
{
    public static ScanFigures Of(DesignCoverage coverage) =>
        new(coverage.Joints, coverage.ProvedJoints, coverage.Total, coverage.ShortsByScan);

    public override string ToString() =>
        Invariant($"Scan proves {ProvedJoints:N0} of {Joints:N0} solder joints, ")
        + Invariant($"and tests {ShortsByScan:N0} of {Nets:N0} nets for shorts.");
}

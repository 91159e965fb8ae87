using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Pipeline;

/// <summary>The least percentage of solder joints to be proved, or of nets to be covered.</summary>
/// <param name="Name"><c>joints</c>, or a test; empty for all tests together.</param>
internal sealed record CoverageFloor(string Name, double Percent)
{
    private const string Joints = "joints";

    private static readonly Dictionary<string, Func<NetCoverage, Faults>> Tests = new()
    {
        [""] = net => net.Found,
        ["scan"] = net => net.Scan,
        ["probe"] = net => net.Probe,
        ["bist"] = net => net.Bist,
    };

    /// <summary>The results that its figure is worked out from.</summary>
    public Stages Needs =>
        Name switch
        {
            Joints or "scan" => Stages.Scan,
            "probe" => Stages.Probe,
            "bist" => Stages.Bist,
            _ => Stages.All,
        };

    public static bool IsName(string name) => name == Joints || Tests.ContainsKey(name);

    public IEnumerable<Finding> Check(DesignCoverage coverage)
    {
        var (count, total, statement) = Name == Joints ? OfJoints(coverage) : OfNets(coverage);
        if (count * 100m < (decimal)Percent * Math.Max(1, total))
        {
            yield return new Finding(
                Severity.Error,
                "coverage.below-minimum",
                Invariant($"{statement}, below the minimum of {Percent}%.")
            );
        }
    }

    private static (int Count, int Total, string Statement) OfJoints(DesignCoverage coverage)
    {
        var proved = coverage.ProvedJoints;
        var total = coverage.Joints;
        return (
            proved,
            total,
            Invariant($"Scan proves {coverage.JointPercent}% of the solder joints ({proved} of {total})")
        );
    }

    private (int Count, int Total, string Statement) OfNets(DesignCoverage coverage)
    {
        var covered = coverage.Count(net => Tests[Name](net) != Faults.None);
        var subject = Name.Length == 0 ? "Coverage" : $"Coverage by {Name}";
        return (
            covered,
            coverage.Total,
            Invariant($"{subject} is {coverage.PercentOf(covered)}% ({covered} of {coverage.Total} nets)")
        );
    }
}

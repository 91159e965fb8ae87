using System.Text.Json.Serialization;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Commands.Run;

/// <summary>What <c>run</c> tells of a design. The property names are the fields of <c>--json</c>.</summary>
internal sealed record RunSummary(
    string Design,
    IReadOnlyList<FileHash> Inputs,
    int Parts,
    int Nets,
    RunSummary.CoverageFigures Coverage,
    IReadOnlyList<RunSummary.ChainFigures> Chains,
    IReadOnlyList<RunSummary.RouteFigures> Routes,
    bool Assembled,
    ProbeMode ProbeMode,
    RunSummary.BistFigures Bist,
    IReadOnlyList<ScanSuggestion> Suggestions,
    IReadOnlyList<UnknownPart> UnknownParts,
    IReadOnlyList<RunSummary.PartWithoutTest> UntestedParts,
    string Out
)
{
    /// <summary>The probe's program of two-probe steps; null when there is none.</summary>
    public ProgramFigures? Program { get; init; }

    /// <summary>What would prove more joints, the greatest gain first.</summary>
    public IReadOnlyList<NextStep> NextSteps { get; init; } = [];

    /// <summary>What was written, relative to <see cref="Out"/>.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>The files of an earlier run that this one did not give.</summary>
    public IReadOnlyList<string> Removed { get; init; } = [];

    /// <summary>The planners whose results an error withholds. Their figures here mean nothing.</summary>
    public IReadOnlyList<Stages> Withheld { get; init; } = [];

    /// <summary>The adapters that did not run, since they need those results.</summary>
    public IReadOnlyList<string> Skipped { get; init; } = [];

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>Null when the report was not written.</summary>
    [JsonIgnore]
    public string? ReportPath => Files.Contains("report/report.html") ? Path.Join(Out, "report", "report.html") : null;

    public static RunSummary Of(
        DesignResults results,
        DesignCoverage coverage,
        IReadOnlyList<FileHash> inputs,
        string folder
    ) =>
        new(
            results.Name,
            inputs,
            results.Board.Parts.Count,
            results.Board.Nets.Count,
            new CoverageFigures(
                coverage.Joints,
                coverage.ProvedJoints,
                coverage.JointPercent,
                coverage.ShortsByScan,
                coverage.PercentOf(coverage.ShortsByScan),
                coverage.Total,
                coverage.Covered,
                coverage.Percent,
                coverage.Count(net => net.Scan != Faults.None),
                coverage.Count(net => net.Probe != Faults.None),
                coverage.Count(net => net.Bist != Faults.None),
                coverage.Count(net => (net.Scan | net.ProbeShows).HasFlag(Faults.Shorts)),
                coverage.Count(net => (net.Scan | net.ProbeShows).HasFlag(Faults.Opens)),
                coverage.Count(net => (net.Scan | net.ProbeShows).HasFlag(Faults.StuckAt)),
                coverage.Count(net => net.Probe != net.ProbeShows)
            ),
            [.. results.Scan.Chains.Select(chain => ChainOf(chain, coverage))],
            [
                .. results.Probe.Routes.Select(route => new RouteFigures(
                    route.Side,
                    route.Stops.Count,
                    route.Cost.Length,
                    route.Cost.Seconds
                )),
            ],
            results.Probe.Assembled,
            results.Probe.Mode,
            new BistFigures(
                [.. results.Bist.Parts.Select(part => part.Part)],
                results.Bist.Nets.Count(net => net.IsTested),
                results.Bist.Parts.Sum(part => part.Gates),
                results.Bist.PassSeconds
            ),
            results.Scan.Suggestions,
            results.Scan.UnknownParts,
            [
                .. results.Scan.UntestedParts.Select(part => new PartWithoutTest(
                    part.Part,
                    part.Why.Code,
                    part.Why.Reason,
                    part.Why.Remedy
                )),
            ],
            folder
        )
        {
            NextSteps = results.NextSteps.Value,
            Program = results.Probe.Program is { } program ? FiguresOf(program) : null,
        };

    private static ProgramFigures FiguresOf(ProbeProgram program) =>
        new(
            program.Steps.Count(step => step.Test == ProbeTest.Continuity),
            program.Steps.Count(step => step.Test == ProbeTest.Isolation),
            program.Untested.Count,
            program.DoubleSided,
            program.Cost.Length,
            program.Cost.Seconds
        );

    private static ChainFigures ChainOf(ChainTest chain, DesignCoverage coverage) =>
        new(
            chain.Name,
            [.. chain.Devices.Select(device => device.Part).Distinct()],
            [.. chain.Tests.Select(test => test.Name)],
            chain.CodedNodes,
            chain.SwitchingLimit,
            chain.CodePatterns,
            chain.ConventionalPatterns,
            chain.LowerBound,
            chain.Duration.TotalSeconds,
            chain.FixtureNotes,
            [.. chain.FurtherTests.Select(test => FurtherTestOf(chain, test, coverage))]
        );

    private static PartTestFigures FurtherTestOf(ChainTest chain, ScanTest test, DesignCoverage coverage) =>
        new(
            test.Name,
            test.Kind,
            test.Parts,
            test.Steps.Count,
            coverage.CountJoints(joint => joint.ProvedBy.Contains($"{chain.Name}.{test.Name}")),
            test.Notes
        );

    /// <summary>
    /// What scan proves, then counts of the nets that join two pins or more. Those by test take in a probe's mere
    /// touch. Those by fault count what the steps show by themselves, and leave out BIST, which has yet to be inserted.
    /// </summary>
    internal sealed record CoverageFigures(
        int Joints,
        int ProvedJoints,
        double JointPercent,
        int ShortsByScan,
        double ShortsByScanPercent,
        int Nets,
        int Covered,
        double Percent,
        int Scan,
        int Probe,
        int Bist,
        int Shorts,
        int Opens,
        int StuckAt,
        int NeedReference
    );

    internal sealed record ChainFigures(
        string Name,
        IReadOnlyList<string> Parts,
        IReadOnlyList<string> Tests,
        int DrivenNets,
        int Ssol,
        int Patterns,
        int ConventionalPatterns,
        int LowerBound,
        double Seconds,
        IReadOnlyList<string> FixtureNotes,
        IReadOnlyList<PartTestFigures> FurtherTests
    );

    internal sealed record PartTestFigures(
        string Name,
        string Kind,
        IReadOnlyList<string> Parts,
        int Scans,
        int ProvedJoints,
        IReadOnlyList<string> Notes
    );

    internal sealed record PartWithoutTest(string Part, string Code, string Reason, string? Remedy);

    internal sealed record RouteFigures(Sides Side, int Stops, double LengthMm, double Seconds);

    internal sealed record ProgramFigures(
        int Continuity,
        int Isolation,
        int Untested,
        bool DoubleSided,
        double LengthMm,
        double Seconds
    );

    internal sealed record BistFigures(IReadOnlyList<string> Parts, int Nets, int Gates, double Seconds);
}

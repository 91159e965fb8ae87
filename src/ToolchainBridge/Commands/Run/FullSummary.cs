using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using static System.FormattableString;
using static ToolchainBridge.Common.Prose;

namespace ToolchainBridge.Commands.Run;

/// <summary>
/// What <c>run --verbose</c> prints: every test with its notes, every part that is left out, and every next step.
/// </summary>
internal static class FullSummary
{
    public static string Of(RunSummary run)
    {
        var layout = new SummaryLayout(run);
        layout.AddDesignAndCoverage();
        layout.Add("Read", run.Inputs.Select(file => file.Path));
        layout.AddPlan("Scan", Stages.Scan, run.Chains.SelectMany(Chain).DefaultIfEmpty("no usable chain"));
        layout.AddPlan("Probe", Stages.Probe, run is { Routes.Count: 0, Program: null } ? ["no route"] : Probe(run));
        layout.AddPlan("BIST", Stages.Bist, Bist(run.Bist));
        layout.Add("Untested", run.UntestedParts.GroupBy(part => (part.Reason, part.Remedy)).Select(Untested));
        layout.Add("No model", run.UnknownParts.Select(Unknown));
        layout.Add(
            "Next",
            run.NextSteps.SelectMany((step, index) => new[] { SummaryLayout.Step(index, step), $"   {step.Detail}" })
        );
        layout.AddMissingFiles();
        layout.Add(
            "Wrote",
            run.Files.Select(file => Path.Join([run.Out, .. file.Split('/')])).DefaultIfEmpty("nothing")
        );
        return layout.ToString();
    }

    private static IEnumerable<string> Chain(RunSummary.ChainFigures chain)
    {
        var peers = Invariant($"conventional {chain.ConventionalPatterns}, lower bound {chain.LowerBound}");
        var partTests = chain.FurtherTests.Count == 0 ? "" : $" with {Count(chain.FurtherTests.Count, "part test")}";
        return
        [
            Invariant($"{string.Join(" > ", chain.Parts)}: ")
                + Invariant($"{Count(chain.DrivenNets, "net")} toggled, switching limit {chain.Ssol}"),
            $"  {Count(chain.Patterns, "pattern")} ({peers}), {Time(chain.Seconds)}{partTests}",
            .. chain.FurtherTests.SelectMany(PartTest),
            .. chain.FixtureNotes.Select(note => $"  fixture: {note}"),
        ];
    }

    private static IEnumerable<string> PartTest(RunSummary.PartTestFigures test) =>
        [
            $"  {string.Join(", ", test.Parts)} ({test.Kind}): "
                + $"{Count(test.Scans, "scan")}, {Count(test.ProvedJoints, "joint")} proved",
            .. test.Notes.Select(note => $"    {note}"),
        ];

    private static string Untested(IGrouping<(string Reason, string? Remedy), RunSummary.PartWithoutTest> parts) =>
        $"{string.Join(", ", parts.Select(part => part.Part))}: {parts.Key.Reason}. {parts.Key.Remedy}".TrimEnd();

    private static string Unknown(UnknownPart part)
    {
        var name = $"{part.Part} {part.Value}".TrimEnd();
        return $"{name} keeps {Count(part.BlockedNets, "net")} out of the tests";
    }

    private static IEnumerable<string> Probe(RunSummary run)
    {
        var nets = Count(run.Coverage.Probe, "net");
        return
        [
            .. run.Routes.Select(Route),
            .. run.Program is { } program ? Program(program, run.Assembled) : [],
            run.Assembled ? "on the assembled board" : "on the bare board (if parts are fitted, set probe.assembled)",
            run.ProbeMode is ProbeMode.OnePad or ProbeMode.EveryPad
                ? $"screens {nets} once tbridge learn has made a reference from good boards; not counted as a test"
                : $"tests the copper of {nets}, which proves no solder joint",
        ];
    }

    private static IEnumerable<string> Program(RunSummary.ProgramFigures program, bool isAssembled)
    {
        var steps = isAssembled
            ? $"{Count(program.Isolation, "step")} for solder bridges"
            : Invariant($"{program.Continuity:N0} continuity and {Count(program.Isolation, "isolation step")}");
        yield return $"program: {steps}, {Time(program.Seconds)} with two probes on "
            + $"{(program.DoubleSided ? "each" : "one")} side";
        if (program.Untested > 0)
        {
            yield return $"  {Count(program.Untested, "measurement")} left out (see untested.csv)";
        }
    }

    private static string Route(RunSummary.RouteFigures route)
    {
        var side = route.Side.ToString().ToLowerInvariant();
        return Invariant($"{side}: {Count(route.Stops, "stop")}, {route.LengthMm:N0} mm, {Time(route.Seconds)}");
    }

    private static string Bist(RunSummary.BistFigures bist) =>
        bist.Nets == 0
            ? "no plan"
            : $"{string.Join(", ", bist.Parts)}: {Count(bist.Nets, "net")} once it is inserted, "
                + $"about {Count(bist.Gates, "gate")}, {Time(bist.Seconds)}";
}

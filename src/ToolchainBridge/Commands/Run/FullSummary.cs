using System.Text;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Run;

/// <summary>Lays a <see cref="RunSummary"/> out for a person: a heading on the left, a few lines on the right.</summary>
internal static class SummaryText
{
    private const int MostSuggestions = 3;
    private const int MostUnknownParts = 3;
    private const int MostKindsOfReason = 3;

    public static string Of(RunSummary run, bool hasSettings)
    {
        var text = new StringBuilder();
        Add("Design", [$"{run.Design}: {Count(run.Parts, "part")}, {Count(run.Nets, "net")}"]);
        Add("Coverage", run.Withheld.Contains(Stages.Scan) ? [] : Coverage(run.Coverage));
        Add("Read", [NameList.Short([.. run.Inputs.Select(file => file.Path)])]);
        AddPlan("Scan", Stages.Scan, run.Chains.SelectMany(Chain).DefaultIfEmpty("no usable chain"));
        AddPlan("Probe", Stages.Probe, run is { Routes.Count: 0, Program: null } ? ["no route"] : Probe(run));
        AddPlan("BIST", Stages.Bist, [Bist(run.Bist)]);
        Add("Untested", run.UntestedParts.Count == 0 ? [] : UntestedParts(run.UntestedParts));
        Add("Unknown", run.UnknownParts.Count == 0 ? [] : UnknownParts(run.UnknownParts));
        var init = hasSettings ? "tbridge init DESIGN --print" : "tbridge init DESIGN";
        Add("Next", run.Suggestions.Count == 0 ? [] : Suggestions(run.Suggestions, init));
        Add("Wrote", Files(run));
        Add("Skipped", run.Skipped.Count == 0 ? [] : [$"{string.Join(", ", run.Skipped)}, for want of the withheld results"]);
        Add("Removed", run.Removed.Count == 0 ? [] : [$"from an earlier run: {NameList.Short(run.Removed)}"]);
        Add("Report", run.Files.Contains("report/report.html") ? [Path.Join(run.Out, "report", "report.html")] : []);
        return text.ToString();

        void AddPlan(string heading, Stages stage, IEnumerable<string> lines) =>
            Add(heading, run.Withheld.Contains(stage) ? ["withheld because of an error"] : lines);

        void Add(string heading, IEnumerable<string> lines)
        {
            foreach (var (index, line) in lines.Index())
            {
                text.Append((index == 0 ? heading : "").PadRight(10)).AppendLine(FindingPrinter.Printable(line));
            }
        }
    }

    private static IEnumerable<string> Chain(RunSummary.Chain chain) =>
        [
            Invariant($"{string.Join(" > ", chain.Parts)}: {Count(chain.DrivenNets, "net")} toggled, switching limit {chain.Ssol}"),
            Invariant($"  {Count(chain.Patterns, "pattern")} (conventional {chain.ConventionalPatterns}, lower bound {chain.LowerBound}), ")
                + Time(chain.Seconds)
                + (chain.FurtherTests.Count == 0 ? "" : $" with {Count(chain.FurtherTests.Count, "part test")}"),
            .. chain.FurtherTests.SelectMany(FurtherTest),
            .. chain.FixtureNotes.Select(note => $"  fixture: {note}"),
        ];

    private static IEnumerable<string> FurtherTest(RunSummary.FurtherTest test) =>
        [
            $"  {string.Join(", ", test.Parts)} ({test.Kind}): {Count(test.Scans, "scan")}, {Count(test.ProvedJoints, "joint")} proved",
            .. test.Notes.Select(note => $"    {note}"),
        ];

    /// <summary>The commonest kinds of reason, each with one part to stand for it.</summary>
    private static IEnumerable<string> UntestedParts(IReadOnlyList<RunSummary.Untested> parts)
    {
        yield return $"Scan has no test for {Count(parts.Count, "part")} of a kind that it can work (the report gives every reason):";
        foreach (var kind in parts.GroupBy(part => part.Code).OrderByDescending(kind => kind.Count()).Take(MostKindsOfReason))
        {
            var (first, more) = (kind.First(), kind.Count() > 1 ? Invariant($" (and {kind.Count() - 1} more like it)") : "");
            yield return $"  {first.Part}{more}: {first.Reason}. {first.Remedy}".TrimEnd();
        }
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
        yield return $"program: {steps}, {Time(program.Seconds)} with two probes on {(program.DoubleSided ? "each" : "one")} side";
        if (program.Untested > 0)
        {
            yield return $"  {Count(program.Untested, "measurement")} left out (see untested.csv)";
        }
    }

    private static string Route(RunSummary.Route route) =>
        Invariant($"{route.Side.ToString().ToLowerInvariant()}: {Count(route.Stops, "stop")}, {route.LengthMm:N0} mm, ")
        + Time(route.Seconds);

    private static string Bist(RunSummary.BistFigures bist) =>
        bist.Nets == 0
            ? "no net qualifies"
            : $"{NameList.Short(bist.Parts)}: {Count(bist.Nets, "net")} once inserted, about {Count(bist.Gates, "gate")}, "
                + Time(bist.Seconds);

    private static IEnumerable<string> Coverage(RunSummary.CoverageFigures figures) =>
        [
            Invariant($"{figures.ProvedJoints:N0} of {Count(figures.Joints, "solder joint")} on signal nets proved by scan ")
                + Invariant($"({figures.JointPercent}%)"),
            Invariant($"{figures.ShortsByScan:N0} of {Count(figures.Nets, "net")} tested for shorts by scan ")
                + Invariant($"({figures.ShortsByScanPercent}%)"),
        ];

    private static IEnumerable<string> UnknownParts(IReadOnlyList<UnknownPart> parts) =>
        [
            $"Scan keeps away from {Count(parts.Count, "part")} with no model (see `tbridge parts DESIGN`):",
            .. parts.Take(MostUnknownParts).Select(part => $"  {$"{part.Part} {part.Value}".TrimEnd()}: {Count(part.BlockedNets, "net")}"),
        ];

    private static IEnumerable<string> Suggestions(IReadOnlyList<ScanSuggestion> suggestions, string init) =>
        [
            $"Settings that would let scan test more, if they are true of the board (see `{init}`):",
            .. suggestions
                .Take(MostSuggestions)
                .Select(suggestion => $"  {suggestion with { Names = [NameList.Short(suggestion.Names)] }}"),
        ];

    private static IEnumerable<string> Files(RunSummary run) =>
        run
            .Files.GroupBy(path => path.Split('/')[0])
            .Select(folder =>
                folder.Count() == 1
                    ? Path.Join([run.Out, .. folder.First().Split('/')])
                    : $"{Path.Join(run.Out, folder.Key)}{Path.DirectorySeparatorChar} ({folder.Count()} files)"
            )
            .DefaultIfEmpty("nothing");

    private static string Count(int count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static string Time(double seconds) =>
        seconds switch
        {
            < 0.01 => Invariant($"{seconds * 1000:0.##} ms"),
            < 1 => Invariant($"{seconds * 1000:0} ms"),
            < 120 => Invariant($"{seconds:0.0} s"),
            _ => Invariant($"{seconds / 60:0.0} min"),
        };
}

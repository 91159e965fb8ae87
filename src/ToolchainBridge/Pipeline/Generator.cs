using System.IO.Abstractions;
using ToolchainBridge.Bist;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Searches;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// Runs the three planners on one design, for <c>run</c> and <c>watch</c> alike. One that fails stops no other.
/// </summary>
internal static class Generator
{
    private static readonly Dictionary<Stages, string> Names = new()
    {
        [Stages.Scan] = "The scan tests are",
        [Stages.Probe] = "The probe routes are",
        [Stages.Bist] = "The BIST plan is",
    };

    /// <param name="routeProgress">Is told how far the route search has come, from 0 to 1.</param>
    /// <param name="onPartial">
    /// Is given what is ready each time that a planner ends before the last, on the caller's thread.
    /// </param>
    public static Generation Generate(
        LoadedDesign design,
        IFileSystem files,
        IProgress<double>? routeProgress,
        CancellationToken cancellation,
        Action<Generation>? onPartial = null,
        ISearchCache? cache = null
    )
    {
        var circuit = Attempt(design, design.Circuit);
        var parts = Attempt(design, () => circuit.Result?.Circuit.Parts ?? design.FittedParts());

        // Unless it leaves out what scan proves, the route needs neither of the other plans. So it is searched beside
        // them, and given up if they break off.
        using var beside = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        List<Task> started = [];
        try
        {
            var scanFirst = ProbePlanner.NeedsScan(design.Settings.Probe) ? Scan(design, cancellation) : null;
            var route = Start(() =>
                Route(design, parts.Result, scanFirst?.Result, files, routeProgress, cache, beside.Token)
            );
            var scan = scanFirst ?? Scan(design, cancellation);
            onPartial?.Invoke(Gather(design, parts, scan, SoFar(route), Outcome<BistPlan>.Awaited));

            // BIST works on the same circuit as the scan planner, and runs through its chains, so it follows that.
            var bist = Start(() => Bist(design, scan.Result, cache, beside.Token));
            Task.WaitAny([route, bist], cancellation);
            if (!route.IsCompleted || !bist.IsCompleted)
            {
                onPartial?.Invoke(Gather(design, parts, scan, SoFar(route), SoFar(bist)));
            }

            var bistPlan = bist.GetAwaiter().GetResult();
            return Gather(design, parts, scan, route.GetAwaiter().GetResult(), bistPlan);
        }
        finally
        {
            beside.Cancel();
            started.ForEach(task => Task.WaitAny([task], CancellationToken.None));
        }

        Task<Outcome<T>> Start<T>(Func<T> stage)
            where T : class
        {
            var task = OwnThread.Run(() => Attempt(design, stage), beside.Token);
            started.Add(task);
            return task;
        }
    }

    /// <summary>
    /// A plan that reports an error, as for a test that failed its audit, is withheld like one that could not be made.
    /// </summary>
    public static Generation Gather(
        LoadedDesign design,
        Outcome<BoardParts> parts,
        Outcome<ScanPlan> scan,
        Outcome<ProbePlan> probe,
        Outcome<BistPlan> bist
    )
    {
        (Stages Stage, IReadOnlyList<Finding> Findings)[] stages =
        [
            (Stages.Parts, parts.Errors),
            (Stages.Scan, design.Locate(scan.Result?.Findings ?? scan.Errors)),
            (Stages.Probe, design.Locate(probe.Result?.Findings ?? probe.Errors)),
            (Stages.Bist, design.Locate(bist.Result?.Findings ?? bist.Errors)),
        ];
        var withheld = stages
            .SelectMany(stage => stage.Findings, (stage, finding) => (stage.Stage, Finding: finding))
            .Where(entry => entry.Finding.Severity == Severity.Error)
            .ToLookup(entry => entry.Stage, entry => entry.Finding);
        Finding[] findings =
        [
            .. design.Locate(design.Design.Findings),
            .. stages.SelectMany(stage => stage.Findings),
            .. Names.Where(name => withheld.Contains(name.Key)).Select(name => Missing(name.Value)),
        ];
        var recognised = parts.Result ?? BoardParts.Of(design.Design.Board);
        var results = new DesignResults(
            design.Name,
            design.Design.Board,
            scan.Result ?? new ScanPlan(),
            probe.Result ?? new ProbePlan(),
            bist.Result ?? new BistPlan(),
            [.. findings.Distinct()]
        )
        {
            Parts = PartSummaries.Of(recognised),
            Netlist = design.Netlist,
            NextSteps = scan.Result is { } tests && !withheld.Contains(Stages.Scan) ? design.NextSteps(tests) : new([]),
        };
        var whole = results with { TestPoints = design.TestPoints(results, recognised) };
        var awaited = (probe.IsAwaited ? Stages.Probe : Stages.None) | (bist.IsAwaited ? Stages.Bist : Stages.None);
        return new Generation(whole, withheld) { Ready = Stages.All & ~awaited };
    }

    public static Outcome<ScanPlan> Scan(LoadedDesign design, CancellationToken cancellation) =>
        Attempt(design, () => ScanPlanner.Plan(design.ScanBoard(), cancellation));

    private static Outcome<T> SoFar<T>(Task<Outcome<T>> stage)
        where T : class => stage.IsCompleted ? stage.GetAwaiter().GetResult() : Outcome<T>.Awaited;

    private static ProbePlan Route(
        LoadedDesign design,
        BoardParts? fitted,
        ScanPlan? scan,
        IFileSystem files,
        IProgress<double>? progress,
        ISearchCache? cache,
        CancellationToken cancellation
    )
    {
        design.RequireSound(SettingFault.Probe);
        var settings = design.Settings.Probe;
        DesignFile[] machine = design.Snapshot.Machine is { } profile ? [profile] : [];
        return ProbeStage.WithCopperIfNeeded(design, fitted ?? design.PartsForProbe(settings), settings.Mode, parts =>
            ProbeStage.Plan(parts, settings, machine, files, progress, cache, scan, cancellation)
        );
    }

    private static BistPlan Bist(
        LoadedDesign design,
        ScanPlan? scan,
        ISearchCache? cache,
        CancellationToken cancellation
    )
    {
        design.RequireSound(SettingFault.Bist);
        return BistStage.Plan(
            design.Circuit(),
            scan?.Chains ?? [],
            design.Settings.Bist,
            design.Snapshot.Activity,
            cache,
            cancellation
        );
    }

    private static Finding Missing(string subject) =>
        new(Severity.Warning, "results.withheld", $"{subject} withheld because of an error.")
        {
            Remedy = "Correct the errors first.",
        };

    private static Outcome<T> Attempt<T>(LoadedDesign design, Func<T> stage)
        where T : class
    {
        try
        {
            return new Outcome<T>(stage(), []);
        }
        catch (InputException bad)
        {
            return new Outcome<T>(null, design.Locate(bad.Findings));
        }
    }

    /// <summary>What a stage gave, or the errors that it failed with.</summary>
    internal sealed record Outcome<T>(T? Result, IReadOnlyList<Finding> Errors)
        where T : class
    {
        /// <summary>That of a stage which has not ended.</summary>
        public static Outcome<T> Awaited { get; } = new(null, []) { IsAwaited = true };

        public bool IsAwaited { get; private init; }
    }
}

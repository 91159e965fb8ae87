using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Searches;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Programs;
using ToolchainBridge.Probe.Programs.Ordering;
using ToolchainBridge.Probe.Routing;
using ToolchainBridge.Probe.Routing.Dissertation;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Probe;

/// <summary>Plans the flying-probe routes and program of a board.</summary>
public static class ProbePlanner
{
    /// <param name="progress">Is told how far the search has come, from 0 to 1, on any thread.</param>
    /// <param name="scan">
    /// The scan tests, where <see cref="NeedsScan"/>. Nothing is left to tests that are missing or have an error.
    /// </param>
    public static ProbePlan Plan(
        BoardParts parts,
        ProbeSettings settings,
        ProbeMachine machine,
        IProgress<double>? progress = null,
        ISearchCache? cache = null,
        ScanPlan? scan = null,
        CancellationToken cancellation = default
    )
    {
        if (settings is { Mode: ProbeMode.BareBoard, Assembled: true })
        {
            throw new InputException(ProbeFindings.BareAndAssembled);
        }

        var access = new AccessRules(parts, settings, machine);
        var board = access.Board;
        var plan = new ProbePlan
        {
            Mode = settings.Mode,
            Assembled = settings.Assembled,
            Sides = access.OpenSides,
            Vias = settings.Vias,
            KeepOuts = access.KeepOuts,
            Machine = machine,
            Frame = settings.Frame,
            Fiducials = Fiducials.Of(board, access.OpenSides, settings),
            TallestParts = [.. access.Parts.Tallest],
        };
        if (board.Pads.Count == 0)
        {
            return plan with { Findings = [ProbeFindings.NoCoordinates] };
        }

        var targets = new NetTargets(access, cancellation);
        var request = new RouteRequest(settings.Method, settings.Effort, settings.Seed)
        {
            Progress = progress,
            Cache = cache,
            Cancellation = cancellation,
        };
        var isScanUsable = scan is not null && !scan.Findings.Any(finding => finding.Severity == Severity.Error);
        var proof = new ScanProof(NeedsScan(settings) && isScanUsable ? scan : null, parts);
        var testsBridges = settings is { Assembled: true, Program.Bridges: true };
        plan =
            settings.Mode == ProbeMode.BareBoard
                ? WithBareBoardProgram(plan, targets, settings, request)
                : WithRoutes(plan, access, targets, settings, proof, request.Part(0, testsBridges ? 0.5 : 1));

        var prober = Prober.Of(settings, machine);
        var bridges = settings.Assembled ? new BridgeSteps(parts, targets, prober, settings) : null;
        var pairsLeftToScan = 0;
        if (testsBridges)
        {
            var (steps, leftToScan) = bridges!.List(proof, cancellation);
            plan = plan with { Program = new StepRouter(steps, prober, settings.Metric).Route(request.Part(0.5, 0.5)) };
            pairsLeftToScan = leftToScan;
        }

        List<Finding> findings =
        [
            .. access.Assumptions(),
            .. plan.Findings,
            .. ProbeFindings.Unprobed(board, plan.Nets),
        ];
        if (plan.Program is { } program)
        {
            findings.AddRange(ProbeFindings.Untested(program, settings.Assembled));
        }

        if (settings.SkipScanProved)
        {
            findings.Add(AboutSkipping(plan, isScanUsable, pairsLeftToScan));
        }

        return plan with
        {
            DiagnosisData = ProbeDataWriter.Write(plan, targets, settings, bridges),
            Findings = findings,
        };
    }

    /// <summary>Whether the plan depends on the scan tests.</summary>
    public static bool NeedsScan(ProbeSettings settings) => settings is { Assembled: true, SkipScanProved: true };

    /// <summary>
    /// The dissertation's square-root estimates of the length of a one-pad route, in millimetres, made with no search.
    /// </summary>
    /// <returns>
    /// The estimate for pads that are spread evenly (its Theorem 2), and the one chip by chip (its section 3.6).
    /// </returns>
    public static (double Uniform, double ByChip) Estimate(
        BoardParts parts,
        ProbeSettings settings,
        ProbeMachine machine
    )
    {
        var access = new AccessRules(parts, settings, machine);
        var pads = access
            .Board.Pads.Select(access.SpotOn)
            .Where(pad => pad.Net is not null && access.Reach(pad) != Sides.None)
            .ToList();
        var nets = pads.DistinctBy(pad => pad.Net).Count();
        return (SquareRootEstimate.Uniform(nets, pads.Select(pad => pad.Position)), SquareRootEstimate.ByChip(pads));
    }

    /// <summary>Says what came of <see cref="ProbeSettings.SkipScanProved"/>.</summary>
    private static Finding AboutSkipping(ProbePlan plan, bool isScanUsable, int pairsLeftToScan)
    {
        if (!plan.Assembled)
        {
            return ProbeFindings.NothingToSkip;
        }

        var netsLeftToScan = plan.Nets.Count(net => net.Exclusion == ScanProof.Proved);
        return isScanUsable ? ProbeFindings.LeftToScan(netsLeftToScan, pairsLeftToScan) : ProbeFindings.NoScanTests;
    }

    private static ProbePlan WithRoutes(
        ProbePlan plan,
        AccessRules access,
        NetTargets targets,
        ProbeSettings settings,
        ScanProof proof,
        RouteRequest request
    )
    {
        var jobs = new JobBuilder(access, targets, settings, plan.Machine, request.Cancellation)
            .Build()
            .ConvertAll(job =>
                proof.Proves(targets.OnFirstCopy(job.Net.Name))
                    ? new NetJob(new ProbeNet(job.Net.Name) { Exclusion = ScanProof.Proved }, [])
                    : job
            );

        // The measurements are sorted by position and not by net, so that renaming a net does not change the route.
        var measurements = jobs.SelectMany(job => job.Measurements).OrderBy(ways => ways[0].Place);
        var routes = new SideRouter(settings, plan.Machine).Route([.. measurements], request);
        var sidesOf = routes
            .SelectMany(route => route.Stops, (route, stop) => (route.Side, stop.Net))
            .ToLookup(at => at.Net, at => at.Side);
        var nets = jobs.ConvertAll(job =>
            job.Net with
            {
                Sides = sidesOf[job.Net.Name].Aggregate(Sides.None, (all, side) => all | side),
            }
        );
        return plan with { Routes = routes, Nets = nets };
    }

    private static ProbePlan WithBareBoardProgram(
        ProbePlan plan,
        NetTargets targets,
        ProbeSettings settings,
        RouteRequest request
    )
    {
        var prober = Prober.Of(settings, plan.Machine);
        var bare = new BareBoardSteps(targets, prober, settings, request.Cancellation);
        var program = new StepRouter(bare.Steps, prober, settings.Metric).Route(request);
        IEnumerable<Finding> limits = bare.HasTracks ? [] : [ProbeFindings.NoTracks];
        return plan with
        {
            Program = program,
            Nets = bare.Coverage(program),
            Findings = [.. limits, .. bare.CopperFindings],
        };
    }
}

using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Copper;
using ToolchainBridge.Probe.Jobs;

namespace ToolchainBridge.Probe.Programs;

/// <summary>
/// What is measured on a board with no parts: continuity within each net, and isolation between neighbours.
/// </summary>
internal sealed class BareBoardSteps
{
    /// <summary>The search starts with each end point tested against one of so many others.</summary>
    private const int Partners = 6;

    private readonly NetTargets _targets;
    private readonly Prober _prober;
    private readonly ProbeSettings _settings;
    private readonly CopperNets _copper;
    private readonly CancellationToken _cancellation;

    public BareBoardSteps(NetTargets targets, Prober prober, ProbeSettings settings, CancellationToken cancellation)
    {
        _targets = targets;
        _prober = prober;
        _settings = settings;
        _cancellation = cancellation;
        _copper = new CopperNets(targets.Board, TiesOf(targets.Parts), cancellation);
        Steps = new StepList(prober);
        foreach (var net in targets.Nets.Where(IsUsable))
        {
            AddContinuity(net);
        }

        AddIsolation();
    }

    public StepList Steps { get; }

    public bool HasTracks => _copper.HasTracks;

    /// <inheritdoc cref="CopperNets.Findings"/>
    public IEnumerable<Finding> CopperFindings => _copper.Findings;

    /// <summary>
    /// What the program finds on each net. Shorts are claimed only when every neighbour is known and tested, and opens
    /// in full only when nothing is left out between the net's ends.
    /// </summary>
    public List<ProbeNet> Coverage(ProbeProgram program)
    {
        var ends = program
            .Steps.SelectMany(step =>
                new[]
                {
                    (step.First.Net, Side: step.FirstSide, step.Test, Other: step.Second.Net),
                    (step.Second.Net, Side: step.SecondSide, step.Test, Other: step.First.Net),
                }
            )
            .ToLookup(end => end.Net);
        var skipped = Steps.Untested.Where(step => step.Why.Code != Untestable.Joined).ToList();
        var whySkipped = skipped.ToLookup(step => step.Net, step => step.Why);
        var missed = skipped
            .SelectMany(step => new[] { (step.Net, step.Test), (step.OtherNet ?? step.Net, step.Test) })
            .ToHashSet();
        return
        [
            .. _targets.Nets.Select(net =>
                ends.Contains(net) ? Tested(net) : new ProbeNet(net) { Exclusion = WhyNoStep(net) }
            ),
        ];

        ProbeNet Tested(string net)
        {
            var isolated = ends[net].Where(end => end.Test == ProbeTest.Isolation).Select(end => end.Other).ToList();
            var shorts = HasTracks && isolated.Count > 0 && !missed.Contains((net, ProbeTest.Isolation));
            return new ProbeNet(net)
            {
                Sides = ends[net].Aggregate(Sides.None, (sides, end) => sides | end.Side),
                Shorts = shorts,
                StuckAt = shorts && isolated.Exists(IsSupply),
                Opens = OpensFoundOn(net),
            };
        }

        OpenCoverage OpensFoundOn(string net)
        {
            if (ends[net].All(end => end.Test != ProbeTest.Continuity))
            {
                return OpenCoverage.None;
            }

            return missed.Contains((net, ProbeTest.Continuity)) ? OpenCoverage.Partial : OpenCoverage.Full;
        }

        Exclusion WhyNoStep(string net)
        {
            if (!IsUsable(net))
            {
                return _targets.WhyUnusable(net);
            }

            const string Alone = "it has one end point, and no neighbour to be tested against";
            return whySkipped[net].FirstOrDefault() ?? new Exclusion("single-pad", Alone);
        }
    }

    /// <summary>The nets that copper in a footprint joins, as in a net tie or a bridged jumper.</summary>
    private static IEnumerable<NetPair> TiesOf(ProbedParts parts) =>
        parts
            .Recognised.SelectMany(Conductors.Copper)
            .Where(path => path.One.Net is not null && path.Other.Net is not null)
            .Select(path => NetPair.Of(path.One.Net!, path.Other.Net!));

    private bool IsSupply(string net) => SupplyNames.IsSupply(SupplyNames.OfNet(_targets.OnFirstCopy(net)), false);

    private bool IsUsable(string net) => _targets.Usable(net).Count > 0;

    private void AddContinuity(string net)
    {
        var usable = _targets.Usable(net);
        var limit = _settings.Program.ContinuityOhms;
        var points = _settings.Program.MidPoints ? [.. usable] : EndPoints(net);
        var (tests, roots) = PadPairs.Span(points, Partners, _prober.CanTouch, _cancellation);

        // End points that cannot be touched together, as on opposite sides, may each be tested against some other pad
        // of the net.
        if (roots.Count > 1 && usable.Except(points).FirstOrDefault(LinksTwoRoots) is { } between)
        {
            (tests, roots) = PadPairs.Span([.. points, between], Partners, _prober.CanTouch, _cancellation);
        }

        Steps.Measurements.AddRange(
            tests.Select(test => new Measurement(ProbeTest.Continuity, limit, [test.Pad], test.Partners))
        );
        Steps.Untested.AddRange(
            roots
                .Skip(1)
                .Select(root =>
                    Untestable.Pair(new Measurement(ProbeTest.Continuity, limit, [roots[0]], [root]), _prober)
                )
        );
        if (_targets.All(net).Count > 1)
        {
            Steps.Untested.AddRange(
                _targets.WhyTerminalsAreUnreached(net).Select(why => Untestable.Unreached(net, why))
            );
        }

        bool LinksTwoRoots(PadTarget pad) => roots.Count(root => _prober.CanTouch(pad, root)) > 1;
    }

    private List<PadTarget> EndPoints(string net)
    {
        var reached = _targets.All(net).Where(pad => pad.Reach != Sides.None).ToList();
        var ends = _copper.EndPoints(net, reached.Select(pad => pad.Whole).ToHashSet().Contains).ToHashSet();
        return PadTarget.Distinct(reached.Where(pad => ends.Contains(pad.Whole)));
    }

    private void AddIsolation()
    {
        IEnumerable<NetPair> pairs = _copper.Neighbours(_settings.Adjacency, IsUsable);
        if (!_targets.Nets.All(IsUsable))
        {
            // A net that cannot be touched still has neighbours, and those pairs must be listed as untested.
            pairs = pairs.Union(
                _copper.Neighbours(_settings.Adjacency).Where(pair => IsUsable(pair.First) != IsUsable(pair.Second))
            );
        }

        foreach (var pair in pairs)
        {
            if (_copper.AreTied(pair))
            {
                Steps.Untested.Add(Untestable.Conducting(pair, $"a net tie joins {pair.First} and {pair.Second}"));
            }
            else
            {
                Steps.AddIsolation(pair, _targets, _settings.Program.IsolationOhms);
            }
        }
    }
}

using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Screen;
using ToolchainBridge.Probe.Jobs;
using ToolchainBridge.Probe.Programs;
using ToolchainBridge.Probe.Programs.Ordering;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Diagnosis.Retests;

/// <summary>Collects the measurements that settle each suspicion, and routes them as a program is routed.</summary>
internal sealed class RetestPlanner(ProbeData data, CancellationToken cancellation)
{
    /// <summary>Each pad may be tested against any one of so many others.</summary>
    private const int Partners = 3;

    private readonly Prober _prober = new(data.Retest.Machine, data.Retest.Frame, data.Retest.DoubleSided);
    private readonly Dictionary<Pad, TestPad> _padOf = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<(string, string)> _isolated = [];
    private readonly List<Measurement> _measurements = [];

    /// <summary>
    /// Steps that need not be made: the pads of a suspect net that read as they should are on one piece of copper.
    /// </summary>
    public List<TestStep> Implied { get; } = [];

    /// <returns>Whether the prober can make every measurement that it needs.</returns>
    public bool Add(Suspicion suspicion)
    {
        if (suspicion.IsOpen)
        {
            return AddContinuity(suspicion.Nets[0]);
        }

        var canMakeAll = true;
        foreach (var pair in suspicion.Pairs)
        {
            canMakeAll &= AddIsolation(pair);
        }

        return canMakeAll;
    }

    public ProbeProgram Route()
    {
        var steps = new StepList(_prober);
        _measurements.ForEach(steps.Add);
        var request = new RouteRequest(Effort: RouteEffort.Quick) { Cancellation = cancellation };
        return new StepRouter(steps, _prober, RouteMetric.Time).Route(request);
    }

    public TestStep StepOf(ProbeStep step, int index) =>
        new(Sides.None, index + 1, _padOf[step.First.Pad], _padOf[step.Second.Pad], step.LimitOhms);

    private bool AddIsolation((string Net, string Other) pair)
    {
        if (data.Retest.MayConduct(pair.Net, pair.Other))
        {
            return true;
        }

        var one = Targets(data.PadsOf[pair.Net]);
        var other = Targets(data.PadsOf[pair.Other]);
        if (!_prober.CanTouch(one, other))
        {
            return false;
        }

        if (!_isolated.Contains((pair.Other, pair.Net)) && _isolated.Add(pair))
        {
            _measurements.Add(new Measurement(ProbeTest.Isolation, data.Retest.IsolationOhms, one, other));
        }

        return true;
    }

    private bool AddContinuity(NetReadings net)
    {
        var connected = net.Touches.Where(touch => !touch.IsLow).Select(touch => touch.Pad).ToList();
        Implied.AddRange(connected.Skip(1).Select(pad => new TestStep(Sides.None, 0, connected[0], pad)));

        // A via is of use only where it was touched, stands in for a pin that cannot be, or links the sides.
        var pads = data.PadsOf[net.Net].Except(connected.Skip(1)).ToList();
        var needsVias = pads.Exists(pad => pad.Reach == Sides.None);
        var ends = Targets(pads.Where(pad => !pad.IsVia || needsVias || pad == net.Lowest.Pad));
        var (tests, roots) = PadPairs.Span(ends, Partners, _prober.CanTouch, cancellation);
        if (roots.Count > 1)
        {
            var link = Targets(data.PadsOf[net.Net].Where(pad => pad.Reach == Sides.Both).Take(1));
            (tests, roots) = PadPairs.Span(
                PadTarget.Distinct([.. ends, .. link]),
                Partners,
                _prober.CanTouch,
                cancellation
            );
        }

        _measurements.AddRange(
            tests.Select(test => new Measurement(
                ProbeTest.Continuity,
                data.Retest.ContinuityOhms,
                [test.Pad],
                test.Partners
            ))
        );
        return roots.Count == 1 && tests.Count > 0;
    }

    private List<PadTarget> Targets(IEnumerable<TestPad> pads) =>
        PadTarget.Distinct(pads.Where(pad => pad.Reach != Sides.None).Select(TargetOn));

    private PadTarget TargetOn(TestPad pad)
    {
        var spot = new Pad(pad.IsVia ? PadKind.Via : PadKind.Surface, pad.Spot ?? pad.Position)
        {
            Net = pad.Net,
            Part = pad.Part,
            Pin = pad.Pin,
            Copy = pad.Copy,
        };
        _padOf[spot] = pad;
        return new PadTarget(spot, pad.Reach, spot);
    }
}

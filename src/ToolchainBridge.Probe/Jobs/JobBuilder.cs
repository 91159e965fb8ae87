using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Machines;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>Turns each net into the measurements that the mode asks for.</summary>
internal sealed class JobBuilder(
    AccessRules access,
    NetTargets targets,
    ProbeSettings settings,
    ProbeMachine machine,
    CancellationToken cancellation
)
{
    /// <summary>With two probes, each pad may be tested against any one of so many others.</summary>
    private const int Partners = 3;

    /// <summary>A route is for one side at a time.</summary>
    private readonly Prober _prober = new(machine, settings.Frame, isDoubleSided: false);

    public List<NetJob> Build() => [.. targets.Nets.Select(JobOf)];

    private static NetJob Excluded(string net, Exclusion why) => new(new ProbeNet(net) { Exclusion = why }, []);

    private NetJob JobOf(string net)
    {
        cancellation.ThrowIfCancellationRequested();
        var usable = targets.All(net).Where(pad => pad.Reach != Sides.None).ToList();
        if (usable.Count == 0)
        {
            return Excluded(net, targets.WhyUnusable(net));
        }

        var terminals = PadTarget.Distinct(usable.Where(pad => pad.IsTerminal));
        var reachesEveryTerminal = targets.ReachesEveryTerminal(net);
        if (settings.Mode == ProbeMode.TwoProbes)
        {
            return Continuity(net, terminals, usable, reachesEveryTerminal);
        }

        var coverage = new ProbeNet(net)
        {
            Shorts = true,
            StuckAt = true,
            Opens = OpenCoverage.Partial,
        };
        if (settings.Mode != ProbeMode.EveryPad || terminals.Count == 0)
        {
            return new NetJob(coverage, [Touches(PadTarget.Distinct(Preferred(usable)))]);
        }

        // Fitted parts join the nets, so on an assembled board a piece that is cut off need not read lower.
        var opens = reachesEveryTerminal && !settings.Assembled ? OpenCoverage.Full : OpenCoverage.Partial;
        return new NetJob(coverage with { Opens = opens }, terminals.ConvertAll(pad => Touches([pad])));
    }

    private IEnumerable<PadTarget> Preferred(List<PadTarget> pads) =>
        pads.GroupBy(pad => access.RankOf(pad.Pad)).MinBy(rank => rank.Key)!;

    private NetJob Continuity(string net, List<PadTarget> terminals, List<PadTarget> usable, bool reachesEveryTerminal)
    {
        // Pads on opposite sides are linked through a via, where no pin goes through.
        if (terminals.Select(pad => pad.Reach).Distinct().Order().SequenceEqual(AccessRules.EachSide))
        {
            terminals.AddRange(usable.Where(pad => pad.Reach == Sides.Both).Take(1));
        }

        var (tests, _) = PadPairs.Span(terminals, Partners, _prober.CanTouch, cancellation);
        if (terminals.Count < 2)
        {
            return Excluded(net, new Exclusion("single-pad", "a continuity test needs two pads that can be touched"));
        }

        if (tests.Count == 0)
        {
            const string Reason = "no two of its pads are on the same side and far enough apart for the probes";
            return Excluded(net, new Exclusion("no-pair", Reason, "Add a test point."));
        }

        var opens =
            reachesEveryTerminal && tests.Count == terminals.Count - 1 ? OpenCoverage.Full : OpenCoverage.Partial;
        return new NetJob(
            new ProbeNet(net) { Opens = opens },
            tests.ConvertAll(test => test.Partners.SelectMany(partner => Pairings(test.Pad, partner)).ToArray())
        );
    }

    private ProbeConfiguration[] Touches(IEnumerable<PadTarget> pads) =>
        [
            .. pads.SelectMany(pad =>
                AccessRules
                    .EachSide.Where(side => pad.Reach.HasFlag(side))
                    .Select(side => ProbeConfiguration.At(_prober.Stop(pad, side), side))
            ),
        ];

    /// <summary>The left probe takes the pad further left. Of two pads in one column, it may take either.</summary>
    private IEnumerable<ProbeConfiguration> Pairings(PadTarget one, PadTarget other)
    {
        foreach (var side in AccessRules.EachSide.Where(side => (one.Reach & other.Reach).HasFlag(side)))
        {
            var oneStop = _prober.Stop(one, side);
            var otherStop = _prober.Stop(other, side);
            if (oneStop.MachinePosition.X <= otherStop.MachinePosition.X)
            {
                yield return ProbeConfiguration.At(oneStop with { Second = otherStop }, side);
            }

            if (otherStop.MachinePosition.X <= oneStop.MachinePosition.X)
            {
                yield return ProbeConfiguration.At(otherStop with { Second = oneStop }, side);
            }
        }
    }
}

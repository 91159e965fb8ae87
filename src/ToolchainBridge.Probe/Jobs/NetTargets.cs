using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Access;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>
/// The pads of each net, with the spots and sides on which a probe may touch them. Nets are sorted by name and pads by
/// position, so that the order of a file's items cannot change a route.
/// </summary>
internal sealed class NetTargets
{
    private readonly AccessRules _access;
    private readonly Dictionary<string, (List<PadTarget> All, List<PadTarget> Usable)> _ofNet = [];
    private readonly Dictionary<string, string> _onFirstCopy;

    public NetTargets(AccessRules access, CancellationToken cancellation)
    {
        _access = access;
        _onFirstCopy = Board.Nets.ToDictionary(net => net.Name, net => net.CopyOf ?? net.Name);
        var padsOf = Board
            .Pads.Where(pad => pad.Net is not null && pad.Kind != PadKind.Hole)
            .OrderBy(pad =>
                (
                    pad.Position.X,
                    pad.Position.Y,
                    pad.Kind,
                    pad.Access,
                    pad.Copper,
                    pad.Width,
                    pad.Height,
                    pad.Drill,
                    pad.Rotation
                )
            )
            .ThenBy(pad => pad.Part, StringComparer.Ordinal)
            .ThenBy(pad => pad.Pin, StringComparer.Ordinal)
            .ToLookup(pad => pad.Net!);
        Nets =
        [
            .. Board.Nets.Select(net => net.Name).Union(padsOf.Select(pads => pads.Key)).Order(StringComparer.Ordinal),
        ];
        foreach (var net in Nets)
        {
            cancellation.ThrowIfCancellationRequested();
            List<PadTarget> all = [.. padsOf[net].Select(TargetOn)];
            _ofNet[net] = (all, PadTarget.Distinct(all.Where(pad => pad.Reach != Sides.None)));
        }
    }

    /// <inheritdoc cref="AccessRules.Board"/>
    public Board Board => _access.Board;

    public ProbedParts Parts => _access.AllParts;

    public IReadOnlyList<string> Nets { get; }

    public IReadOnlyList<PadTarget> All(string net) => _ofNet[net].All;

    /// <summary>Those that can be touched, and of several that lie on each other only one.</summary>
    public IReadOnlyList<PadTarget> Usable(string net) => _ofNet.TryGetValue(net, out var pads) ? pads.Usable : [];

    public Exclusion WhyUnusable(string net) =>
        _access.Explain(_ofNet.TryGetValue(net, out var pads) ? pads.All.ConvertAll(target => target.Pad) : []);

    public bool ReachesEveryTerminal(string net) => !UnreachedTerminals(net).Any();

    /// <summary>A reason for each terminal of a net that cannot be touched.</summary>
    public IEnumerable<Exclusion> WhyTerminalsAreUnreached(string net) =>
        UnreachedTerminals(net).Select(pads => _access.Explain([.. pads.Select(target => target.Pad)]));

    /// <summary>The name that a net has on a panel's first copy.</summary>
    public string OnFirstCopy(string net) => _onFirstCopy.GetValueOrDefault(net, net);

    /// <summary>
    /// The pads of each pin that cannot be touched on any of them. A pad of no known pin counts as a pin of its own.
    /// </summary>
    private IEnumerable<IEnumerable<PadTarget>> UnreachedTerminals(string net) =>
        All(net)
            .Where(target => target.IsTerminal)
            .GroupBy(target =>
                (target.Pad.Part, target.Pad.Pin, target.Pad.Pin is null ? target.Pad.Position : default)
            )
            .Where(pin => pin.All(target => target.Reach == Sides.None));

    private PadTarget TargetOn(Pad pad)
    {
        var spot = _access.SpotOn(pad);
        return new PadTarget(spot, _access.Reach(spot), pad);
    }
}

using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// Which nets are one conductor on a good board: by a net tie, a bridged jumper, or any copper that touches both. An
/// isolation step between them would fail every board. Conductors are numbered: first the nets, and then each shape
/// that is on no net.
/// </summary>
internal sealed class NetTies
{
    private readonly CopperShapes _copper;
    private readonly Dictionary<string, int> _numbers;
    private readonly DisjointSets _groups;
    private readonly List<(NetPair Nets, Point Place)> _undeclared = [];

    /// <param name="knownTies">
    /// Pairs of nets that a recognised part ties, whether or not its footprint declares it.
    /// </param>
    public NetTies(Board board, CopperShapes copper, IEnumerable<NetPair> knownTies)
    {
        _copper = copper;
        _numbers = copper.Nets.Index().ToDictionary(net => net.Item, net => net.Index);
        Conductors = copper.Nets.Count + copper.Shapes.TakeWhile(shape => shape.Net == CopperShape.NoNet).Count();
        _groups = new DisjointSets(Conductors);
        foreach (var nets in DeclaredTies(board).Concat(knownTies.Select(tie => new[] { tie.First, tie.Second })))
        {
            Join(nets);
        }

        foreach (var contact in copper.Contacts.Where(contact => !contact.IsAssumed))
        {
            // The lowest member names a group, so that is a net if the group has one.
            var one = GroupOf(ConductorOf(contact.One));
            var other = GroupOf(ConductorOf(contact.Other));
            var areBothNets = Math.Max(one, other) < copper.Nets.Count;
            if (_groups.Join(one, other) && areBothNets)
            {
                _undeclared.Add((NetPair.Of(NameOf(contact.One, one), NameOf(contact.Other, other)), contact.Place));
            }
        }
    }

    public int Conductors { get; }

    /// <summary>Where nets touch although no footprint says that it ties them.</summary>
    public IReadOnlyList<(NetPair Nets, Point Place)> Undeclared => _undeclared;

    public int ConductorOf(int shape) => NetOf(shape) ?? (_copper.Nets.Count + shape);

    public int GroupOf(int conductor) => _groups.Find(conductor);

    public bool AreTied(NetPair pair) =>
        _numbers.TryGetValue(pair.First, out var one)
        && _numbers.TryGetValue(pair.Second, out var other)
        && GroupOf(one) == GroupOf(other);

    /// <summary>The nets of each group of pins that a footprint declares to be tied.</summary>
    private static IEnumerable<IEnumerable<string?>> DeclaredTies(Board board) =>
        board.Parts.SelectMany(
            part => part.NetTies,
            (part, tie) => part.Pins.Where(pin => tie.Contains(pin.Number)).Select(pin => pin.Net)
        );

    private int? NetOf(int shape)
    {
        var net = _copper.Shapes[shape].Net;
        return net == CopperShape.NoNet ? null : net;
    }

    private string NameOf(int shape, int group) => _copper.Nets[NetOf(shape) ?? group];

    private void Join(IEnumerable<string?> nets)
    {
        var known = nets.OfType<string>().Where(_numbers.ContainsKey).ToList();
        foreach (var net in known)
        {
            _groups.Join(_numbers[known[0]], _numbers[net]);
        }
    }
}

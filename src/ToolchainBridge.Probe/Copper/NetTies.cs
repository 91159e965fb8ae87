using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Routing;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// Which nets are one conductor on a good board: by a net tie, a bridged jumper, or any copper that touches both. An isolation step
/// between them would fail every board. Conductors are numbered: first the nets, and then each shape that is on no net.
/// </summary>
internal sealed class NetTies
{
    private readonly CopperShapes _copper;
    private readonly Dictionary<string, int> _numbers;
    private readonly DisjointSets _groups;
    private readonly List<(NetPair Nets, Point Place)> _undeclared = [];

    public NetTies(Board board, CopperShapes copper)
    {
        _copper = copper;
        _numbers = copper.Nets.Index().ToDictionary(net => net.Item, net => net.Index);
        Conductors = copper.Nets.Count + copper.Shapes.TakeWhile(shape => shape.Net == CopperShape.NoNet).Count();
        _groups = new DisjointSets(Conductors);
        JoinDeclared(board);
        foreach (var contact in copper.Contacts.Where(contact => !contact.IsAssumed))
        {
            // The lowest member names a group, so that is a net if the group has one.
            var (one, other) = (GroupOf(ConductorOf(contact.One)), GroupOf(ConductorOf(contact.Other)));
            if (_groups.Join(one, other) && Math.Max(one, other) < copper.Nets.Count)
            {
                _undeclared.Add((NetPair.Of(NameOf(contact.One, one), NameOf(contact.Other, other)), contact.Place));
            }
        }
    }

    public int Conductors { get; }

    /// <summary>Where nets touch although no footprint says that it ties them.</summary>
    public IReadOnlyList<(NetPair Nets, Point Place)> Undeclared => _undeclared;

    public int ConductorOf(int shape) => _copper.Shapes[shape].Net is var net and not CopperShape.NoNet ? net : _copper.Nets.Count + shape;

    public int GroupOf(int conductor) => _groups.Find(conductor);

    public bool AreTied(NetPair pair) =>
        _numbers.TryGetValue(pair.First, out var one) && _numbers.TryGetValue(pair.Second, out var other) && GroupOf(one) == GroupOf(other);

    private string NameOf(int shape, int group) => _copper.Nets[_copper.Shapes[shape].Net is var net and not CopperShape.NoNet ? net : group];

    private void JoinDeclared(Board board)
    {
        foreach (var part in board.Parts)
        {
            foreach (var tie in part.NetTies)
            {
                var nets = part
                    .Pins.Where(pin => tie.Contains(pin.Number))
                    .Select(pin => pin.Net)
                    .OfType<string>()
                    .Where(_numbers.ContainsKey)
                    .ToList();
                nets.ForEach(net => _groups.Join(_numbers[nets[0]], _numbers[net]));
            }
        }
    }
}

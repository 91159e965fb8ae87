using ToolchainBridge.Boards;

namespace ToolchainBridge.Simulation.Probing;

/// <summary>
/// The copper of one net as a graph. Its nodes are the pours, and after them the pieces; two that touch are joined.
/// </summary>
internal sealed class NetCopper
{
    /// <summary>The width of the straight track that stands in where the export draws none.</summary>
    private const double ImpliedWidth = 0.2;

    private readonly List<Piece?> _pieces = [];
    private readonly List<double> _areas = [];
    private readonly List<List<int>> _joined = [];
    private readonly List<int> _pads;
    private readonly Dictionary<(Point, Sides), int> _padAt = [];
    private readonly IReadOnlyList<Pour> _pours;

    public NetCopper(IEnumerable<Piece> pieces, IReadOnlyList<Pour> pours)
    {
        _pours = pours;
        foreach (var pour in pours)
        {
            Add(piece: null, pour.Area);
        }

        var nodes = pieces
            .OrderBy(piece => piece.Left)
            .Select(piece => (Piece: piece, Node: Add(piece, piece.Area)))
            .ToList();
        foreach (var (index, (piece, node)) in nodes.Index())
        {
            var near = nodes.Skip(index + 1).TakeWhile(next => next.Piece.Left <= piece.Right);
            var touched = near.Where(next => piece.Touches(next.Piece)).Select(next => next.Node);
            foreach (
                var other in touched.Concat(Enumerable.Range(0, pours.Count).Where(pour => pours[pour].Touches(piece)))
            )
            {
                Join(node, other);
            }
        }

        _pads = [.. nodes.Where(entry => entry.Piece.Pad is not null).Select(entry => entry.Node)];
        LinkLoosePads();
        Whole = Without([]);
    }

    public Islands Whole { get; }

    public IEnumerable<Piece> Pieces => _pieces.OfType<Piece>();

    public IEnumerable<Piece> Tracks => Pieces.Where(piece => piece.IsTrack);

    public bool Touches(Piece piece) =>
        Pieces.Any(own => !own.IsImplied && own.Touches(piece)) || _pours.Any(pour => pour.Touches(piece));

    /// <summary>
    /// The node of the pad that lies nearest to a place. Of pads that lie on each other, one that is open on that side.
    /// </summary>
    public int PadAt(Point place, Sides side)
    {
        if (!_padAt.TryGetValue((place, side), out var nearest))
        {
            nearest = _pads.MinBy(node =>
                (side != Sides.None && !PadOf(node).Access.HasFlag(side), DistanceTo(node, place, side))
            );
            _padAt[(place, side)] = nearest;
        }

        return nearest;
    }

    /// <summary>What is left when some tracks are cut, and some pads are parted from the copper around them.</summary>
    public Islands Without(IReadOnlyList<Func<Piece, bool>> cuts)
    {
        bool IsCut(int node) => _pieces[node] is { } piece && cuts.Any(cut => cut(piece));
        var islandOf = Enumerable.Repeat(-1, _pieces.Count).ToArray();
        List<double> areas = [];
        foreach (var start in Enumerable.Range(0, _pieces.Count).Where(node => islandOf[node] < 0))
        {
            islandOf[start] = areas.Count;
            var area = 0.0;
            var waiting = new Stack<int>([start]);
            while (waiting.TryPop(out var node))
            {
                area += _areas[node];
                foreach (var next in _joined[node].Where(next => islandOf[next] < 0 && !IsCut(node) && !IsCut(next)))
                {
                    islandOf[next] = areas.Count;
                    waiting.Push(next);
                }
            }

            areas.Add(area);
        }

        return new Islands(islandOf, areas);
    }

    /// <summary>The pads, by the island that they lie on.</summary>
    public IEnumerable<IGrouping<int, Pad>> PadsOn(Islands islands) =>
        _pads.GroupBy(node => islands.OfNode[node], PadOf);

    private Pad PadOf(int node) => _pieces[node]!.Pad!;

    private double DistanceTo(int node, Point place, Sides side) =>
        Math.Min(PadOf(node).Position.DistanceTo(place), PadOf(node).LandOn(side).Centre.DistanceTo(place));

    private int Add(Piece? piece, double area)
    {
        _pieces.Add(piece);
        _areas.Add(area);
        _joined.Add([]);
        return _pieces.Count - 1;
    }

    private void Join(int one, int other)
    {
        _joined[one].Add(other);
        _joined[other].Add(one);
    }

    /// <summary>
    /// A good board is whole, so pads that the export's copper leaves apart get the shortest straight tracks (Prim).
    /// </summary>
    private void LinkLoosePads()
    {
        var islandOf = Without([]).OfNode;
        var loose = _pads.ConvertAll(node => (Node: node, Nearest: node, Distance: double.PositiveInfinity));
        while (loose.Count > 0)
        {
            var next = loose.MinBy(pad => pad.Distance);
            if (next.Nearest != next.Node)
            {
                Link(next.Nearest, next.Node);
            }

            var linked = loose.Where(pad => islandOf[pad.Node] == islandOf[next.Node]).Select(pad => pad.Node).ToList();
            loose.RemoveAll(pad => islandOf[pad.Node] == islandOf[next.Node]);
            foreach (var node in linked)
            {
                for (var index = 0; index < loose.Count; index++)
                {
                    var distance = PadOf(node).Position.DistanceTo(PadOf(loose[index].Node).Position);
                    loose[index] =
                        distance < loose[index].Distance ? (loose[index].Node, node, distance) : loose[index];
                }
            }
        }
    }

    private void Link(int from, int to)
    {
        var last = from;
        foreach (var piece in Piece.Along(PadOf(from).Position, PadOf(to).Position, ImpliedWidth, layer: 0))
        {
            var node = Add(piece with { IsImplied = true }, piece.Area);
            Join(last, node);
            last = node;
        }

        Join(last, to);
    }
}

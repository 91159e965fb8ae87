using System.Runtime.CompilerServices;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// The tour being annealed. It stands still while a round of moves is proposed, and then takes those that do not clash.
/// </summary>
internal sealed class Tour
{
    private readonly int[] _setOf;
    private readonly int[] _clumpOf;
    private readonly int[] _changedInRound;
    private readonly List<Change> _undo = [];
    private readonly List<Cuts> _cuts = [];
    private int _entry;

    private Tour(VertexSets vertices, NeighbourLists neighbours, int[] order)
    {
        _setOf = vertices.SetOf;
        _clumpOf = neighbours.ClumpOf;
        _entry = order[0];
        _changedInRound = new int[vertices.Count];
        Order = [.. order];
        PositionOfSet = new int[order.Length];
        Links = new TourLink[vertices.Count];
        StopInClump = new int[vertices.Count + 1];
        Array.Fill(Links, TourLink.Off);
        Array.Fill(StopInClump, -1);
    }

    public TourLink[] Links { get; }

    /// <summary>For each clump, its vertex that is on the tour, or -1.</summary>
    public int[] StopInClump { get; }

    public int[] Order { get; }

    public int[] PositionOfSet { get; }

    public long Length { get; private set; }

    public int Round { get; private set; }

    /// <summary>The vertices that the last round changed, each with the link that it had before.</summary>
    public List<Change> LastChanges => _undo;

    public static Tour Of<TMetric>(int[] order, VertexSets vertices, NeighbourLists neighbours, TMetric metric)
        where TMetric : struct, IMetric
    {
        var tour = new Tour(vertices, neighbours, order) { Length = Tours.Length(order, metric) };
        for (var i = 0; i < order.Length; i++)
        {
            var before = order[(i + order.Length - 1) % order.Length];
            var vertex = order[i];
            var after = order[(i + 1) % order.Length];
            tour.Set(vertex, new TourLink(before, metric.Cost(before, vertex), after, metric.Cost(vertex, after)));
        }

        tour.Renumber();
        return tour;
    }

    /// <returns>The work that went into the proposals.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Apply(ReadOnlySpan<MoveList> proposed)
    {
        Round++;
        _undo.Clear();
        _cuts.Clear();
        var length = Length;
        var work = 0L;
        foreach (var moves in proposed)
        {
            work += moves.Work;
            foreach (ref readonly var move in moves.Moves)
            {
                TryApply(move, moves.ChangesOf(move));
            }
        }

        // Moves that share no vertex can still, very rarely, split the tour between them. Then the round is dropped.
        if (_undo.Count > 0 && !Renumber())
        {
            foreach (var (vertex, link) in _undo)
            {
                Set(vertex, link);
            }

            Length = length;
            Renumber();
        }

        return work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryApply(in Move move, ReadOnlySpan<Change> changes)
    {
        foreach (var change in changes)
        {
            if (_changedInRound[change.Vertex] == Round)
            {
                return;
            }
        }

        if (move.Cuts.Any)
        {
            foreach (var taken in _cuts)
            {
                if (taken.Interleave(move.Cuts))
                {
                    return;
                }
            }

            _cuts.Add(move.Cuts);
        }

        Length += move.Delta;
        foreach (var (vertex, link) in changes)
        {
            _changedInRound[vertex] = Round;
            _undo.Add(new Change(vertex, Links[vertex]));
            Set(vertex, link);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Set(int vertex, TourLink link)
    {
        Links[vertex] = link;
        ref var stopInClump = ref StopInClump[_clumpOf[vertex]];
        if (link.IsOnTour)
        {
            stopInClump = vertex;
        }
        else if (stopInClump == vertex)
        {
            stopInClump = -1;
        }
        if (link.IsOnTour && _setOf[vertex] == _setOf[_entry])
        {
            _entry = vertex;
        }
    }

    /// <summary>Reads the order off the links. False when they are not one cycle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Renumber()
    {
        var links = Links;
        var order = Order;
        var positions = PositionOfSet;
        var setOf = _setOf;
        var previous = links[_entry].A;
        var vertex = _entry;
        var count = 0;
        do
        {
            order[count] = vertex;
            positions[setOf[vertex]] = count++;
            (previous, vertex) = (vertex, links[vertex].Beyond(previous));
        } while (vertex != _entry);
        return count == order.Length;
    }
}

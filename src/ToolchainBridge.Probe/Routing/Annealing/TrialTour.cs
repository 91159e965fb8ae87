using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// One thread's copy of the tour, on which a move is tried and then undone. The cost of that does not grow with the
/// tour.
/// </summary>
internal sealed class TrialTour(Tour tour, int[] clumpOf)
{
    /// <summary>Each removed vertex touches four in all, and each string two more.</summary>
    private readonly int[] _touched = new int[6 * StringRemoval.MostVertices];
    private int _touchedCount;
    private int _round = tour.Round;

    public TourLink[] Links { get; } = [.. tour.Links];

    /// <inheritdoc cref="Tour.StopInClump"/>
    public int[] StopInClump { get; } = [.. tour.StopInClump];

    /// <summary>How much longer than the tour it is.</summary>
    public long Delta { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsUntouched(int vertex) =>
        Links[vertex].A == tour.Links[vertex].A && Links[vertex].B == tour.Links[vertex].B;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int vertex, TourLink link)
    {
        Links[vertex] = link;
        StopInClump[clumpOf[vertex]] = link.IsOnTour ? vertex : -1;
        _touched[_touchedCount++] = vertex;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Relink(int vertex, int old, int neighbour, int cost)
    {
        Links[vertex].Replace(old, neighbour, cost);
        _touched[_touchedCount++] = vertex;
    }

    /// <summary>Undoes everything, and lists the differences first if they are wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(MoveList? differences)
    {
        foreach (var vertex in _touched.AsSpan(0, _touchedCount))
        {
            if (differences is not null && !Links[vertex].HasSameEnds(tour.Links[vertex]))
            {
                differences.Add(new Change(vertex, Links[vertex]));
            }

            Restore(vertex);
        }

        _touchedCount = 0;
        Delta = 0;
    }

    /// <summary>Takes up the moves that the tour has taken since the last batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CatchUp()
    {
        if (_round == tour.Round - 1)
        {
            foreach (var change in tour.LastChanges)
            {
                Restore(change.Vertex);
            }
        }
        else if (_round != tour.Round)
        {
            tour.Links.CopyTo(Links, 0);
            tour.StopInClump.CopyTo(StopInClump, 0);
        }

        _round = tour.Round;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Restore(int vertex)
    {
        var clump = clumpOf[vertex];
        Links[vertex] = tour.Links[vertex];
        StopInClump[clump] = tour.StopInClump[clump];
    }
}

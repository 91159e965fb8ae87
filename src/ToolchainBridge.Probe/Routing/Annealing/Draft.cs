using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// One thread's copy of the tour, on which a move is tried and then undone. The cost of that does not grow with the tour.
/// </summary>
internal sealed class Draft(Tour tour, int[] clumpOf)
{
    /// <summary>Each removed site touches four in all, and each string two more.</summary>
    private readonly int[] _touched = new int[6 * Ruin.MostSites];
    private int _touchedCount;
    private int _round = tour.Round;

    public Link[] Links { get; } = [.. tour.Links];

    /// <inheritdoc cref="Tour.Held"/>
    public int[] Held { get; } = [.. tour.Held];

    /// <summary>How much longer than the tour it is.</summary>
    public long Delta { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsUntouched(int site) => Links[site].A == tour.Links[site].A && Links[site].B == tour.Links[site].B;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int site, Link link)
    {
        Links[site] = link;
        Held[clumpOf[site]] = link.IsOnTour ? site : -1;
        _touched[_touchedCount++] = site;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Relink(int site, int old, int neighbour, int cost)
    {
        Links[site].Replace(old, neighbour, cost);
        _touched[_touchedCount++] = site;
    }

    /// <summary>Undoes everything, and lists the differences first if they are wanted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(MoveList? differences)
    {
        foreach (var site in _touched.AsSpan(0, _touchedCount))
        {
            if (differences is not null && !Links[site].HasSameEnds(tour.Links[site]))
            {
                differences.Add(new Change(site, Links[site]));
            }

            Restore(site);
        }

        (_touchedCount, Delta) = (0, 0);
    }

    /// <summary>Takes up the moves that the tour has taken since the last batch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CatchUp()
    {
        if (_round == tour.Round - 1)
        {
            foreach (var change in tour.LastChanges)
            {
                Restore(change.Site);
            }
        }
        else if (_round != tour.Round)
        {
            tour.Links.CopyTo(Links, 0);
            tour.Held.CopyTo(Held, 0);
        }

        _round = tour.Round;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Restore(int site)
    {
        var clump = clumpOf[site];
        (Links[site], Held[clump]) = (tour.Links[site], tour.Held[clump]);
    }
}

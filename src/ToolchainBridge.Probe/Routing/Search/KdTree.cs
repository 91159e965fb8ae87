using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>
/// Finds the sites nearest to a site. Ties fall by site number, so the answer is the same whichever way the runtime sorts.
/// </summary>
internal sealed class KdTree
{
    private const int LeafSize = 12;

    /// <summary>A query gives up here, so that thousands of unwanted sites around it cannot make the whole job quadratic.</summary>
    private const int MostLeaves = 256;

    private readonly double[][] _axes;
    private readonly int[] _sites;
    private readonly (int Axis, double At)[] _splitBefore;

    public KdTree(double[][] axes)
    {
        _axes = axes;
        _sites = [.. Enumerable.Range(0, axes[0].Length)];
        _splitBefore = new (int, double)[_sites.Length];
        Split(0, _sites.Length);
    }

    /// <summary>The sites, with those that are close together mostly side by side.</summary>
    public ReadOnlySpan<int> Sites => _sites;

    /// <summary>Offers sites to <paramref name="nearest"/>, roughly outwards, until no other can be near enough for it.</summary>
    public void Search(int site, NearestList nearest) => Search(site, nearest, 0, _sites.Length, MostLeaves);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int site, NearestList nearest, int start, int end, int leavesLeft)
    {
        if (end - start <= LeafSize)
        {
            foreach (var other in _sites.AsSpan(start, end - start))
            {
                var squared = 0.0;
                foreach (var coordinates in _axes)
                {
                    var offset = coordinates[site] - coordinates[other];
                    squared += offset * offset;
                }

                if (squared < nearest.Reach)
                {
                    nearest.Offer(other, squared);
                }
            }

            return leavesLeft - 1;
        }

        var middle = (start + end) / 2;
        var (axis, at) = _splitBefore[middle];
        var beyond = _axes[axis][site] - at;
        var isLow = beyond < 0 || (beyond == 0 && site < _sites[middle]);
        leavesLeft = isLow ? Search(site, nearest, start, middle, leavesLeft) : Search(site, nearest, middle, end, leavesLeft);
        if (leavesLeft > 0 && beyond * beyond < nearest.Reach)
        {
            leavesLeft = isLow ? Search(site, nearest, middle, end, leavesLeft) : Search(site, nearest, start, middle, leavesLeft);
        }

        return leavesLeft;
    }

    private void Split(int start, int end)
    {
        if (end - start <= LeafSize)
        {
            return;
        }

        var sites = _sites.AsSpan(start, end - start);
        var axis = WidestAxis(sites);
        var along = _axes[axis];
        sites.Sort(
            (a, b) =>
                along[a] < along[b] ? -1
                : along[a] > along[b] ? 1
                : a - b
        );
        var middle = (start + end) / 2;
        _splitBefore[middle] = (axis, along[_sites[middle]]);
        Split(start, middle);
        Split(middle, end);
    }

    private int WidestAxis(ReadOnlySpan<int> sites)
    {
        var (widest, width) = (0, 0.0);
        for (var axis = 0; axis < _axes.Length; axis++)
        {
            var (low, high) = (double.MaxValue, double.MinValue);
            foreach (var site in sites)
            {
                (low, high) = (Math.Min(low, _axes[axis][site]), Math.Max(high, _axes[axis][site]));
            }

            (widest, width) = high - low > width ? (axis, high - low) : (widest, width);
        }

        return widest;
    }
}

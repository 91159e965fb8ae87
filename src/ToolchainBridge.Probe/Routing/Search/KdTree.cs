using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>
/// Finds the vertices nearest to a vertex. Ties fall by vertex number, so the answer is the same whichever way the
/// runtime sorts.
/// </summary>
internal sealed class KdTree
{
    private const int LeafSize = 12;

    /// <summary>
    /// A query gives up here, so that thousands of unwanted vertices around it cannot make the whole job quadratic.
    /// </summary>
    private const int MostLeaves = 256;

    private readonly double[][] _axes;
    private readonly int[] _vertices;
    private readonly (int Axis, double At)[] _splitBefore;

    public KdTree(double[][] axes)
    {
        _axes = axes;
        _vertices = [.. Enumerable.Range(0, axes[0].Length)];
        _splitBefore = new (int, double)[_vertices.Length];
        Split(0, _vertices.Length);
    }

    /// <summary>The vertices, with those that are close together mostly side by side.</summary>
    public ReadOnlySpan<int> Vertices => _vertices;

    /// <summary>
    /// Offers vertices to <paramref name="nearest"/>, roughly outwards, until no other can be near enough for it.
    /// </summary>
    public void Search(int vertex, NearestList nearest) => Search(vertex, nearest, 0, _vertices.Length, MostLeaves);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Search(int vertex, NearestList nearest, int start, int end, int leavesLeft)
    {
        if (end - start <= LeafSize)
        {
            foreach (var other in _vertices.AsSpan(start, end - start))
            {
                var squared = 0.0;
                foreach (var coordinates in _axes)
                {
                    var offset = coordinates[vertex] - coordinates[other];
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
        var beyond = _axes[axis][vertex] - at;
        var isLow = beyond < 0 || (beyond == 0 && vertex < _vertices[middle]);
        leavesLeft = isLow
            ? Search(vertex, nearest, start, middle, leavesLeft)
            : Search(vertex, nearest, middle, end, leavesLeft);
        if (leavesLeft > 0 && beyond * beyond < nearest.Reach)
        {
            leavesLeft = isLow
                ? Search(vertex, nearest, middle, end, leavesLeft)
                : Search(vertex, nearest, start, middle, leavesLeft);
        }

        return leavesLeft;
    }

    private void Split(int start, int end)
    {
        if (end - start <= LeafSize)
        {
            return;
        }

        var vertices = _vertices.AsSpan(start, end - start);
        var axis = WidestAxis(vertices);
        var along = _axes[axis];
        vertices.Sort(
            (a, b) =>
                along[a] < along[b] ? -1
                : along[a] > along[b] ? 1
                : a - b
        );
        var middle = (start + end) / 2;
        _splitBefore[middle] = (axis, along[_vertices[middle]]);
        Split(start, middle);
        Split(middle, end);
    }

    private int WidestAxis(ReadOnlySpan<int> vertices)
    {
        var widest = 0;
        var width = 0.0;
        for (var axis = 0; axis < _axes.Length; axis++)
        {
            var (low, high) = (double.MaxValue, double.MinValue);
            foreach (var vertex in vertices)
            {
                low = Math.Min(low, _axes[axis][vertex]);
                high = Math.Max(high, _axes[axis][vertex]);
            }

            if (high - low > width)
            {
                widest = axis;
                width = high - low;
            }
        }

        return widest;
    }
}

using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Search;

/// <summary>Keeps the nearest few groups of vertices, each at the distance of its nearest vertex.</summary>
/// <param name="groupOf">The group of each vertex.</param>
/// <param name="familyOf">The family of each vertex. One family can be left out.</param>
internal sealed class NearestList(int capacity, int[] groupOf, int[] familyOf)
{
    private readonly int[] _groups = new int[capacity];
    private readonly double[] _distances = new double[capacity];
    private int _count;
    private int _leftOut;

    /// <summary>A vertex must be nearer than this to be of interest.</summary>
    public double Reach { get; private set; }

    /// <summary>The groups nearest to a vertex, nearest first, but for those of its own family.</summary>
    public ReadOnlySpan<int> Around(int vertex, KdTree tree)
    {
        _count = 0;
        _leftOut = familyOf[vertex];
        Reach = double.MaxValue;
        tree.Search(vertex, this);
        return _groups.AsSpan(0, _count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(int vertex, double distance)
    {
        var slot = _groups.AsSpan(0, _count).IndexOf(groupOf[vertex]);
        if (familyOf[vertex] == _leftOut || (slot >= 0 && _distances[slot] <= distance))
        {
            return;
        }

        if (slot < 0)
        {
            _count = Math.Min(_count + 1, capacity);
            slot = _count - 1;
        }

        for (; slot > 0 && _distances[slot - 1] > distance; slot--)
        {
            _groups[slot] = _groups[slot - 1];
            _distances[slot] = _distances[slot - 1];
        }

        _groups[slot] = groupOf[vertex];
        _distances[slot] = distance;
        Reach = _count == capacity ? _distances[capacity - 1] : double.MaxValue;
    }
}

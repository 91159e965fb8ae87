using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Genetic;

/// <summary>
/// The loops that a tour falls into when some of its edges are exchanged. The work is in the count of edges, not of
/// sets.
/// </summary>
internal sealed class Subtours(int setCount)
{
    private readonly int[] _order = new int[setCount];
    private readonly int[] _positionOf = new int[setCount];
    private readonly int[] _members = new int[setCount];

    // Stretch i runs from _starts[i] up to the next start. The last one wraps round.
    private readonly int[] _starts = new int[setCount];
    private readonly DisjointSets _loops = new(setCount);
    private readonly int[] _sizeOfLoop = new int[setCount];
    private int _stretches;

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartFrom(Gene[] tour)
    {
        for (int i = 0, previous = tour[0].A, set = 0; i < tour.Length; i++)
        {
            _order[i] = set;
            _positionOf[set] = i;
            (previous, set) = (set, tour[set].Beyond(previous));
        }
    }

    /// <summary>Each list has the two sets of one edge after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Exchange(ReadOnlySpan<int> lost, ReadOnlySpan<int> gained)
    {
        Count = _stretches = lost.Length / 2;
        for (var i = 0; i < _stretches; i++)
        {
            var a = _positionOf[lost[2 * i]];
            var b = _positionOf[lost[(2 * i) + 1]];
            _starts[i] = Math.Abs(a - b) == 1 ? Math.Max(a, b) : 0;
        }

        _starts.AsSpan(0, _stretches).Sort();
        for (var i = 0; i < _stretches; i++)
        {
            _loops.Reset(i);
            _sizeOfLoop[i] = End(i) - _starts[i];
        }

        for (var i = 0; i < gained.Length; i += 2)
        {
            Join(gained[i], gained[i + 1]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LoopOf(int set)
    {
        var position = _positionOf[set];
        var low = 0;
        for (var count = _stretches; count > 1; count -= count / 2)
        {
            low += _starts[low + (count / 2)] <= position ? count / 2 : 0;
        }

        return _loops.Find(position < _starts[0] ? _stretches - 1 : low);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Join(int set, int other)
    {
        var one = LoopOf(set);
        var two = LoopOf(other);
        if (_loops.Join(one, two))
        {
            _sizeOfLoop[_loops.Find(one)] = _sizeOfLoop[one] + _sizeOfLoop[two];
            Count--;
        }
    }

    /// <summary>The sets of the smallest loop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Smallest()
    {
        var smallest = _loops.Find(0);
        var count = 0;
        for (var i = 0; i < _stretches; i++)
        {
            smallest = _loops.Find(i) == i && _sizeOfLoop[i] < _sizeOfLoop[smallest] ? i : smallest;
        }

        for (var i = 0; i < _stretches; i++)
        {
            var end = _loops.Find(i) == smallest ? End(i) : 0;
            for (var position = _starts[i]; position < end; position++)
            {
                _members[count++] = _order[position < setCount ? position : position - setCount];
            }
        }

        return _members.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int End(int stretch) => stretch + 1 < _stretches ? _starts[stretch + 1] : _starts[0] + setCount;
}

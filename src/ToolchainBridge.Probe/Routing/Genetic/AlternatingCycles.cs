using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Probe.Routing.Genetic;

/// <summary>
/// Splits the edges in which two tours differ into cycles that take an edge of the mother and one of the father by
/// turns.
/// </summary>
internal sealed class AlternatingCycles(int setCount)
{
    private const int None = -1;

    // The first two have a pair of entries for a set: the mother's edges or an even step of the path, then the father's
    // or an odd step.
    private readonly (int A, int B)[] _unused = new (int, int)[2 * setCount];
    private readonly int[] _stepOnPath = [.. Enumerable.Repeat(None, 2 * setCount)];
    private readonly int[] _through = new int[2 * setCount];
    private readonly int[] _path = new int[(2 * setCount) + 1];
    private readonly List<int> _sets = [];
    private readonly List<Range> _cycles = [];

    public int Count => _cycles.Count;

    /// <summary>The sets of a cycle. The edge from the first to the second is the mother's.</summary>
    public ReadOnlySpan<int> this[int index] => CollectionsMarshal.AsSpan(_sets)[_cycles[index]];

    /// <summary>The two cycles through a set; negative where there are fewer.</summary>
    public ReadOnlySpan<int> Through(int set) => _through.AsSpan(2 * set, 2);

    /// <summary>Finds the cycles, in a random order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(Gene[] mother, Gene[] father, SeededRandom random)
    {
        _sets.Clear();
        _cycles.Clear();
        for (var set = 0; set < mother.Length; set++)
        {
            _unused[2 * set] = Unshared(mother[set], father[set]);
            _unused[(2 * set) + 1] = Unshared(father[set], mother[set]);
        }

        for (var set = 0; set < mother.Length; set++)
        {
            while (_unused[2 * set] != (None, None))
            {
                Walk(set, random);
            }
        }

        random.Shuffle(CollectionsMarshal.AsSpan(_cycles));
        Array.Fill(_through, None);
        for (var cycle = 0; cycle < Count; cycle++)
        {
            foreach (var set in this[cycle])
            {
                _through[(2 * set) + (_through[2 * set] == None ? 0 : 1)] = cycle;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int, int) Unshared(Gene own, Gene other) =>
        (other.Adjoins(own.A) ? None : own.A, other.Adjoins(own.B) ? None : own.B);

    /// <summary>
    /// Walks until it is back at the start, cutting off a cycle whenever it meets itself after an even number of steps.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(int start, SeededRandom random)
    {
        _path[0] = start;
        _stepOnPath[2 * start] = 0;
        var step = 0;
        do
        {
            var next = TakeEdge(_path[step], step & 1, random);
            _path[++step] = next;
            ref var earlier = ref _stepOnPath[(2 * next) + (step & 1)];
            if (earlier == None)
            {
                earlier = step;
                continue;
            }

            _cycles.Add(_sets.Count..(_sets.Count + step - earlier));
            _sets.AddRange(_path.AsSpan(earlier + (earlier & 1), step - earlier));
            while (--step > earlier)
            {
                _stepOnPath[(2 * _path[step]) + (step & 1)] = None;
            }
        } while (step > 0);
        _stepOnPath[2 * start] = None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeEdge(int from, int parent, SeededRandom random)
    {
        ref var here = ref _unused[(2 * from) + parent];
        ref var taken = ref here.B == None || (here.A != None && random.Next(2) == 0) ? ref here.A : ref here.B;
        var to = taken;
        ref var there = ref _unused[(2 * to) + parent];
        ref var takenThere = ref there.A == from ? ref there.A : ref there.B;
        taken = None;
        takenThere = None;
        return to;
    }
}

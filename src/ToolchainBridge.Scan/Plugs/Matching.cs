namespace ToolchainBridge.Scan.Plugs;

/// <summary>Pairs as many vertices of a graph as can be paired, by Edmonds's blossom algorithm.</summary>
internal sealed class Matching
{
    public const int None = -1;

    private readonly IReadOnlyList<List<int>> _neighbours;
    private readonly int[] _mate;
    private readonly int[] _parent;
    private readonly int[] _base;
    private readonly bool[] _isOuter;

    private Matching(IReadOnlyList<List<int>> neighbours)
    {
        var count = neighbours.Count;
        _neighbours = neighbours;
        _mate = new int[count];
        _parent = new int[count];
        _base = new int[count];
        _isOuter = new bool[count];
        Array.Fill(_mate, None);
    }

    /// <summary>
    /// Each vertex's mate, or <see cref="None"/>. The pairs have the greatest total worth that any have.
    /// </summary>
    /// <param name="worth">What pairing each vertex gains.</param>
    /// <param name="edges">The best first. They are taken in this order, and given up only for a greater worth.</param>
    public static int[] Of(IReadOnlyList<int> worth, IReadOnlyList<(int One, int Other)> edges)
    {
        var matching = new Matching([.. worth.Select(_ => new List<int>())]);
        foreach (var (one, other) in edges)
        {
            matching._neighbours[one].Add(other);
            matching._neighbours[other].Add(one);
            if (matching._mate[one] == None && matching._mate[other] == None)
            {
                matching._mate[one] = other;
                matching._mate[other] = one;
            }
        }

        // Only a vertex of less worth ever loses its mate, so one pass from the most worth down is enough.
        var vertices = Enumerable.Range(0, worth.Count).OrderByDescending(vertex => worth[vertex]);
        foreach (var vertex in vertices.Where(vertex => matching._mate[vertex] == None))
        {
            matching.Pair(vertex, worth);
        }

        return matching._mate;
    }

    /// <summary>
    /// Finds the root a mate: along a path to another single vertex, or else at the cost of the one of least worth.
    /// </summary>
    private void Pair(int root, IReadOnlyList<int> worth)
    {
        if (Search(root) is var single and not None)
        {
            Flip(single);
            return;
        }

        var least = Enumerable.Range(0, _mate.Length).Where(vertex => _isOuter[vertex]).MinBy(vertex => worth[vertex]);
        if (worth[least] < worth[root])
        {
            var freed = _mate[least];
            _mate[least] = None;
            Flip(freed);
        }
    }

    /// <summary>Swaps the paired and unpaired edges on the path from a vertex back to the root.</summary>
    private void Flip(int vertex)
    {
        while (vertex != None)
        {
            var parent = _parent[vertex];
            var next = _mate[_parent[vertex]];
            _mate[vertex] = parent;
            _mate[parent] = vertex;
            vertex = next;
        }
    }

    /// <summary>Grows a tree of alternating paths, and returns the first single vertex that it meets.</summary>
    private int Search(int root)
    {
        for (var vertex = 0; vertex < _mate.Length; vertex++)
        {
            _parent[vertex] = None;
            _base[vertex] = vertex;
            _isOuter[vertex] = vertex == root;
        }

        var waiting = new Queue<int>([root]);
        while (waiting.TryDequeue(out var from))
        {
            foreach (var to in _neighbours[from].Where(to => _base[to] != _base[from] && _mate[from] != to))
            {
                if (_isOuter[to])
                {
                    Contract(from, to, waiting);
                }
                else if (_parent[to] == None)
                {
                    _parent[to] = from;
                    if (_mate[to] == None)
                    {
                        return to;
                    }

                    _isOuter[_mate[to]] = true;
                    waiting.Enqueue(_mate[to]);
                }
            }
        }

        return None;
    }

    /// <summary>
    /// An edge between two outer vertices closes an odd cycle, which from then on counts as one vertex.
    /// </summary>
    private void Contract(int one, int other, Queue<int> waiting)
    {
        var stem = BasesToRoot(one).Intersect(BasesToRoot(other)).First();
        var cycle = new HashSet<int>();
        foreach (var (start, across) in new[] { (one, other), (other, one) })
        {
            var child = across;
            for (var vertex = start; _base[vertex] != stem; vertex = _parent[child])
            {
                cycle.UnionWith([_base[vertex], _base[_mate[vertex]]]);
                _parent[vertex] = child;
                child = _mate[vertex];
            }
        }

        foreach (var vertex in Enumerable.Range(0, _mate.Length).Where(vertex => cycle.Contains(_base[vertex])))
        {
            _base[vertex] = stem;
            if (!_isOuter[vertex])
            {
                _isOuter[vertex] = true;
                waiting.Enqueue(vertex);
            }
        }
    }

    private IEnumerable<int> BasesToRoot(int vertex)
    {
        yield return vertex = _base[vertex];
        while (_mate[vertex] != None)
        {
            yield return vertex = _base[_parent[_mate[vertex]]];
        }
    }
}

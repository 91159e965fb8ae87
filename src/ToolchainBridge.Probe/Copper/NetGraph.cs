namespace ToolchainBridge.Probe.Copper;

/// <summary>The shapes of one net, numbered from 0, and which of them touch.</summary>
internal sealed class NetGraph
{
    private readonly List<int>[] _touching;

    public NetGraph(IReadOnlyList<CopperShape> shapes, IEnumerable<(int One, int Other)> contacts)
    {
        Shapes = shapes;
        _touching = [.. shapes.Select(_ => new List<int>())];
        foreach (var (one, other) in contacts)
        {
            _touching[one].Add(other);
            _touching[other].Add(one);
        }
    }

    public IReadOnlyList<CopperShape> Shapes { get; }

    /// <summary>
    /// For each shape, the one of some sources that is nearest along the tracks; null where copper leads to none.
    /// </summary>
    /// <param name="sources">Of two that are as near, the earlier is taken.</param>
    public int?[] Nearest(IReadOnlyList<int> sources)
    {
        var nearest = new int?[Shapes.Count];
        var queue = new PriorityQueue<int, (double Distance, int Rank)>(
            sources.Select((source, rank) => (source, (0.0, rank)))
        );
        while (queue.TryDequeue(out var shape, out var way))
        {
            if (nearest[shape] is not null)
            {
                continue;
            }

            nearest[shape] = sources[way.Rank];
            foreach (var next in _touching[shape].Where(next => nearest[next] is null))
            {
                queue.Enqueue(next, (way.Distance + Shapes[next].Length, way.Rank));
            }
        }

        return nearest;
    }

    /// <summary>
    /// Those of some terminals that lie on every path between two others: the cut vertices of Hopcroft and Tarjan's
    /// depth-first search that have terminals on two sides. Null when copper does not join all the terminals.
    /// </summary>
    public HashSet<int>? Separators(IReadOnlyCollection<int> terminals)
    {
        if (terminals.Count == 0)
        {
            return [];
        }

        var visits = new Visit?[Shapes.Count];
        var isTerminal = terminals.ToHashSet();
        var path = new Stack<Visit>();
        var order = 0;
        void Enter(int shape) =>
            path.Push(visits[shape] = new Visit(shape, order++) { Below = isTerminal.Contains(shape) ? 1 : 0 });

        Enter(terminals.First());
        while (path.TryPeek(out var visit))
        {
            if (visit.NextContact == _touching[visit.Shape].Count)
            {
                path.Pop();
                if (path.TryPeek(out var parent))
                {
                    parent.Absorb(visit);
                }

                continue;
            }

            var next = _touching[visit.Shape][visit.NextContact++];
            if (visits[next] is { } seen)
            {
                visit.Earliest = Math.Min(visit.Earliest, seen.Order);
            }
            else
            {
                Enter(next);
            }
        }

        return terminals.Any(terminal => visits[terminal] is null)
            ? null
            : [.. terminals.Where(terminal => visits[terminal]!.SidesWithTerminals(isTerminal.Count) > 1)];
    }

    private sealed class Visit(int shape, int order)
    {
        private int _cutOffSides;
        private int _cutOffTerminals;

        public int Shape => shape;

        public int Order { get; } = order;

        public int NextContact { get; set; }

        /// <summary>The lowest order of a shape that this one, or one below it in the search, touches.</summary>
        public int Earliest { get; set; } = order;

        /// <summary>How many terminals are here or below.</summary>
        public int Below { get; set; }

        public void Absorb(Visit child)
        {
            Earliest = Math.Min(Earliest, child.Earliest);
            Below += child.Below;
            if (child.Earliest >= Order && child.Below > 0)
            {
                _cutOffSides++;
                _cutOffTerminals += child.Below;
            }
        }

        /// <summary>
        /// For a terminal, how many of the pieces that the net falls into without it hold another terminal.
        /// </summary>
        public int SidesWithTerminals(int terminals) => _cutOffSides + (terminals - 1 > _cutOffTerminals ? 1 : 0);
    }
}

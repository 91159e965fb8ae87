namespace ToolchainBridge.Bist.Planning.Start;

/// <summary>
/// Orders the parts so that each can take its start from tested nets that an earlier one drives. Parts that tested nets
/// join must all take their timing from one leader. Where the nets' directions do not allow that, a few are given
/// another driver.
/// </summary>
internal sealed class StartOrder
{
    private readonly Dictionary<string, string> _leaderOf = [];
    private readonly Dictionary<string, List<int>> _inputs = [];
    private readonly List<string> _order = [];
    private readonly ILookup<string, int> _driven;
    private readonly ILookup<string, (int Index, TestedPath Path)> _options;

    // The parts that a placed part sends to, the one with most nets first; and the nets that a placed part could send
    // on.
    private readonly PriorityQueue<string, (int MissingNets, int Arrival)> _reached = new();
    private readonly Queue<(int Index, TestedPath Path)> _reversible = [];
    private int _arrivals;

    /// <param name="withOtherDrivers">The same node with each other driver that it may have.</param>
    public StartOrder(IReadOnlyList<TestedPath> paths, Func<TestedPath, IEnumerable<TestedPath>> withOtherDrivers)
    {
        Paths = [.. paths];
        _driven = paths.Index().ToLookup(each => each.Item.Driver.Part, each => each.Index);
        _options = paths
            .Index()
            .SelectMany(each => withOtherDrivers(each.Item), (each, other) => (each.Index, Path: other))
            .ToLookup(each => each.Path.Driver.Part);
        var parts = paths.SelectMany(PartsOf).Distinct().OrderByDescending(part => _driven[part].Count()).ToList();

        // The parts that reach the others without reversing any net are tried first.
        var naturalLeaders = Sources(parts, DrivenBy);
        foreach (var leader in Sources(naturalLeaders.Concat(parts), DrivableBy))
        {
            if (!_leaderOf.ContainsKey(leader))
            {
                Grow(leader);
            }
        }

        IEnumerable<TestedPath> DrivenBy(string part) => _driven[part].Select(index => paths[index]);
        IEnumerable<TestedPath> DrivableBy(string part) =>
            DrivenBy(part).Concat(_options[part].Select(each => each.Path));
    }

    public List<TestedPath> Paths { get; }

    /// <summary>
    /// The leaders of two groups of parts that share a tested net but no start pulse; null when there are none.
    /// </summary>
    public (string One, string Other)? UnsynchronisedLeaders =>
        Paths
            .SelectMany(
                path => path.Receivers,
                (path, pin) => (One: LeaderOf(path.Driver.Part), Other: LeaderOf(pin.Part))
            )
            .Where(pair => pair.One != pair.Other)
            .Cast<(string, string)?>()
            .FirstOrDefault();

    /// <summary>Each part's start nets, in an order in which every part follows those that drive its own.</summary>
    public IEnumerable<(string Part, List<TestedPath> Inputs)> Parts =>
        _order.Select(part => (part, _inputs.GetValueOrDefault(part, []).ConvertAll(index => Paths[index])));

    /// <summary>The part from which another takes its timing, directly or not.</summary>
    public string LeaderOf(string part) => _leaderOf[part];

    private static IEnumerable<string> PartsOf(TestedPath path) =>
        path.Receivers.Prepend(path.Driver).Select(pin => pin.Part);

    /// <summary>
    /// Searches from each part that no earlier search has reached, and lists those starting points in reverse order. If
    /// one part of a group reaches all the others, it is the group's last starting point, so it comes first in the
    /// list.
    /// </summary>
    private static List<string> Sources(IEnumerable<string> parts, Func<string, IEnumerable<TestedPath>> sentBy)
    {
        HashSet<string> seen = [];
        List<string> sources = [];
        foreach (var source in parts.Where(seen.Add))
        {
            sources.Add(source);
            var open = new Queue<string>([source]);
            while (open.TryDequeue(out var part))
            {
                foreach (var next in sentBy(part).SelectMany(PartsOf).Where(seen.Add))
                {
                    open.Enqueue(next);
                }
            }
        }

        sources.Reverse();
        return sources;
    }

    private void Grow(string leader)
    {
        Place(leader, leader);
        while (_reached.Count > 0 || _reversible.Count > 0)
        {
            if (!_reached.TryDequeue(out var part, out _))
            {
                ReverseTowardsOnePart();
            }
            else if (!_leaderOf.ContainsKey(part))
            {
                Place(part, leader);
            }
        }
    }

    private void Place(string part, string leader)
    {
        _leaderOf[part] = leader;
        _order.Add(part);
        foreach (var index in _driven[part].Where(index => Paths[index].Driver.Part == part))
        {
            Offer(index);
        }

        foreach (var option in _options[part])
        {
            _reversible.Enqueue(option);
        }
    }

    private void Offer(int index)
    {
        foreach (var part in Paths[index].Receivers.Select(pin => pin.Part).Where(part => !_leaderOf.ContainsKey(part)))
        {
            var inputs = _inputs[part] = _inputs.GetValueOrDefault(part, []);
            if (inputs.Count < UserRegister.StartNets)
            {
                inputs.Add(index);
                _reached.Enqueue(part, (UserRegister.StartNets - inputs.Count, _arrivals++));
            }
        }
    }

    /// <summary>
    /// Reverses up to three nets that an unplaced part drives, so that placed parts can send it start pulses on them.
    /// </summary>
    private void ReverseTowardsOnePart()
    {
        var next = _reversible.Dequeue();
        var part = Paths[next.Index].Driver.Part;
        if (_leaderOf.ContainsKey(part))
        {
            return;
        }

        var usable = _reversible
            .Prepend(next)
            .Where(option =>
                Paths[option.Index].Driver.Part == part && option.Path.Receivers.Any(pin => pin.Part == part)
            )
            .DistinctBy(option => option.Index);
        foreach (var (index, path) in usable.Take(UserRegister.StartNets).ToList())
        {
            Paths[index] = path;
            Offer(index);
        }
    }
}

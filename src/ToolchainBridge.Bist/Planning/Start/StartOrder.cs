namespace ToolchainBridge.Bist.Planning.Start;

/// <summary>
/// Orders the parts so that each can take its start from tested nets that an earlier one drives. Parts that tested nets join must all
/// come from one first part. Where the nets' directions do not allow that, a few are given another driver.
/// </summary>
internal sealed class StartOrder
{
    private readonly Dictionary<string, string> _firstOf = [];
    private readonly Dictionary<string, List<int>> _inputs = [];
    private readonly List<string> _order = [];
    private readonly ILookup<string, int> _driven;
    private readonly ILookup<string, (int Index, TestedPath Path)> _options;

    // The parts that a placed part sends to, the one with most nets first; and the nets that a placed part could send on.
    private readonly PriorityQueue<string, (int Lack, int Arrival)> _reached = new();
    private readonly Queue<(int Index, TestedPath Path)> _reversible = [];
    private int _arrivals;

    /// <param name="otherWays">The same node with each other driver that it may have.</param>
    public StartOrder(IReadOnlyList<TestedPath> paths, Func<TestedPath, IEnumerable<TestedPath>> otherWays)
    {
        Paths = [.. paths];
        _driven = paths.Index().ToLookup(each => each.Item.Driver.Part, each => each.Index);
        _options = paths
            .Index()
            .SelectMany(each => otherWays(each.Item), (each, other) => (each.Index, Path: other))
            .ToLookup(each => each.Path.Driver.Part);
        var parts = paths.SelectMany(PartsOf).Distinct().OrderByDescending(part => _driven[part].Count()).ToList();
        var sources = Sources(parts, part => _driven[part].Select(index => paths[index]));
        IEnumerable<TestedPath> Possible(string part) =>
            _driven[part].Select(index => paths[index]).Concat(_options[part].Select(each => each.Path));
        foreach (var first in Sources(sources.Concat(parts), Possible).Where(part => !_firstOf.ContainsKey(part)))
        {
            Grow(first);
        }
    }

    public List<TestedPath> Paths { get; }

    /// <summary>The first parts of two sides that a tested net joins and no start does; null when there are none.</summary>
    public (string One, string Other)? Apart =>
        Paths
            .SelectMany(path => path.Receivers, (path, pin) => (One: FirstOf(path.Driver.Part), Other: FirstOf(pin.Part)))
            .Where(pair => pair.One != pair.Other)
            .Cast<(string, string)?>()
            .FirstOrDefault();

    /// <summary>Each part's start nets, in an order in which every part follows those that drive its own.</summary>
    public IEnumerable<(string Part, List<TestedPath> Inputs)> Parts =>
        _order.Select(part => (part, _inputs.GetValueOrDefault(part, []).ConvertAll(index => Paths[index])));

    /// <summary>The part from which another takes its timing, directly or not.</summary>
    public string FirstOf(string part) => _firstOf[part];

    private static IEnumerable<string> PartsOf(TestedPath path) => path.Receivers.Prepend(path.Driver).Select(pin => pin.Part);

    /// <summary>
    /// Searches from each part that no earlier search has reached, and lists those, the last first. Where one part reaches all that are
    /// joined to it, it is the last of them to start a search.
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

    private void Grow(string first)
    {
        Place(first, first);
        while (_reached.Count > 0 || _reversible.Count > 0)
        {
            if (!_reached.TryDequeue(out var part, out _))
            {
                ReverseTowardsOnePart();
            }
            else if (!_firstOf.ContainsKey(part))
            {
                Place(part, first);
            }
        }
    }

    private void Place(string part, string first)
    {
        _firstOf[part] = first;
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
        foreach (var part in Paths[index].Receivers.Select(pin => pin.Part).Where(part => !_firstOf.ContainsKey(part)))
        {
            var inputs = _inputs[part] = _inputs.GetValueOrDefault(part, []);
            if (inputs.Count < UserRegister.StartNets)
            {
                inputs.Add(index);
                _reached.Enqueue(part, (UserRegister.StartNets - inputs.Count, _arrivals++));
            }
        }
    }

    /// <summary>Takes the next net that a placed part could drive in place of one that is not placed, and more that lead there.</summary>
    private void ReverseTowardsOnePart()
    {
        var next = _reversible.Dequeue();
        var part = Paths[next.Index].Driver.Part;
        if (_firstOf.ContainsKey(part))
        {
            return;
        }

        var usable = _reversible
            .Prepend(next)
            .Where(option => Paths[option.Index].Driver.Part == part && option.Path.Receivers.Any(pin => pin.Part == part))
            .DistinctBy(option => option.Index);
        foreach (var (index, path) in usable.Take(UserRegister.StartNets).ToList())
        {
            Paths[index] = path;
            Offer(index);
        }
    }
}

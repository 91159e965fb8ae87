namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// Finds the pairs of nets that a short could join. Floating copper is on no tested net, and touches none.
/// </summary>
internal sealed class NeighbourSearch
{
    /// <summary>Nets that come this close, in millimetres, are neighbours whatever lies between them.</summary>
    private const double AlwaysWithin = 0.25;

    /// <summary>
    /// A floating pour may be faced by every net of the board, so only those nearest to it are paired through it.
    /// </summary>
    private const int MostAroundFloating = 8;

    private readonly CopperShapes _copper;
    private readonly double _window;
    private readonly CancellationToken _cancellation;
    private readonly bool[] _isTested;
    private readonly int[] _ownerOf;
    private readonly HashSet<(int Low, int High)> _pairs = [];
    private readonly Dictionary<(int Floating, int Net), double> _floatingGaps = [];
    private readonly List<int> _near = [];

    private NeighbourSearch(
        CopperShapes copper,
        NetTies ties,
        double window,
        Func<string, bool> canTest,
        CancellationToken cancellation
    )
    {
        // Copper is often laid at exactly the window's distance, where rounding must not decide.
        _copper = copper;
        _window = window + 1e-6;
        _cancellation = cancellation;
        _isTested =
        [
            .. Enumerable
                .Range(0, ties.Conductors)
                .Select(conductor => conductor < copper.Nets.Count && canTest(copper.Nets[conductor])),
        ];

        // Copper that is not tested counts as part of a tested net that it is tied to, or else as one floating piece
        // with its group.
        var testedIn = Enumerable
            .Range(0, copper.Nets.Count)
            .Where(net => _isTested[net])
            .DistinctBy(ties.GroupOf)
            .ToDictionary(ties.GroupOf);
        int Owner(int conductor) =>
            _isTested[conductor]
                ? conductor
                : testedIn.GetValueOrDefault(ties.GroupOf(conductor), ties.GroupOf(conductor));
        _ownerOf = [.. Enumerable.Range(0, copper.Shapes.Count).Select(shape => Owner(ties.ConductorOf(shape)))];
    }

    public static List<NetPair> Run(
        CopperShapes copper,
        NetTies ties,
        AdjacencySettings settings,
        Func<string, bool> canTest,
        CancellationToken cancellation
    )
    {
        var search = new NeighbourSearch(copper, ties, settings.Window, canTest, cancellation);
        search.AddAll(copper.Contacts);
        foreach (var layer in copper.Layers)
        {
            search.SearchWithin(layer);
        }

        search.AddThroughFloating();
        foreach (var (upper, lower) in settings.AcrossLayers ? copper.Layers.Zip(copper.Layers.Skip(1)) : [])
        {
            search.SearchAcross(upper, lower);
            search.SearchAcross(lower, upper);
        }

        return
        [
            .. search
                ._pairs.Select(pair => NetPair.Of(copper.Nets[pair.Low], copper.Nets[pair.High]))
                .OrderBy(pair => pair.First, StringComparer.Ordinal)
                .ThenBy(pair => pair.Second, StringComparer.Ordinal),
        ];
    }

    private static (int, int) Ordered(int one, int other) => (Math.Min(one, other), Math.Max(one, other));

    private bool IsNewPair(int one, int other) =>
        one != other && _isTested[one] && _isTested[other] && !_pairs.Contains(Ordered(one, other));

    private void Add(int one, int other)
    {
        if (IsNewPair(one, other))
        {
            _pairs.Add(Ordered(one, other));
        }
    }

    private void AddAll(IEnumerable<Contact> contacts)
    {
        foreach (var contact in contacts)
        {
            Add(_ownerOf[contact.One], _ownerOf[contact.Other]);
        }
    }

    private void SearchWithin(IndexedLayer layer)
    {
        var sight = new LineOfSight(layer, _window, _ownerOf, _isTested);
        var end = 0;
        for (var index = 0; index < layer.Strokes.Length; index++)
        {
            _cancellation.ThrowIfCancellationRequested();
            if (index == end)
            {
                end = layer.EndOfRun(index, each => _ownerOf[each.Shape]);
            }

            layer.Tree.Find(layer.Strokes[index].Box.Grown(_window), _near, firstItem: end);
            foreach (var item in _near)
            {
                Compare(layer.Strokes[index], layer.Strokes[item], sight);
            }
        }
    }

    private void Compare(in CopperStroke stroke, in CopperStroke other, LineOfSight sight)
    {
        var one = _ownerOf[stroke.Shape];
        var second = _ownerOf[other.Shape];
        var isOneFloating = _isTested[one] != _isTested[second];
        if (!isOneFloating && !IsNewPair(one, second))
        {
            return;
        }

        var gap = stroke.GapTo(other);
        var key = _isTested[one] ? (second, one) : (one, second);
        if (gap > _window || (isOneFloating && gap >= _floatingGaps.GetValueOrDefault(key, double.MaxValue)))
        {
            return;
        }

        if (gap > AlwaysWithin + 1e-6 && !sight.IsClear(stroke, other))
        {
            return;
        }

        if (isOneFloating)
        {
            _floatingGaps[key] = gap;
        }
        else
        {
            Add(one, second);
        }
    }

    /// <summary>
    /// No step shows a short to floating copper, but two of them join two nets. The two gaps count as one.
    /// </summary>
    private void AddThroughFloating()
    {
        foreach (
            var around in _floatingGaps.GroupBy(
                entry => entry.Key.Floating,
                entry => (Gap: Math.Max(entry.Value, 0), entry.Key.Net)
            )
        )
        {
            var nearest = around.Order().Take(MostAroundFloating).ToList();
            foreach (var one in nearest)
            {
                foreach (var other in nearest.Where(other => one.Gap + other.Gap <= _window))
                {
                    Add(one.Net, other.Net);
                }
            }
        }
    }

    /// <summary>
    /// Each stroke is compared with those of later nets on the other layer. The opposite call does the rest.
    /// </summary>
    private void SearchAcross(IndexedLayer layer, IndexedLayer next)
    {
        AddAll(next.Covered(layer));
        var first = 0;
        foreach (var stroke in layer.Strokes)
        {
            _cancellation.ThrowIfCancellationRequested();
            var net = _copper.Shapes[stroke.Shape].Net;
            while (
                net != CopperShape.NoNet
                && first < next.Strokes.Length
                && _copper.Shapes[next.Strokes[first].Shape].Net <= net
            )
            {
                first++;
            }

            next.Tree.Find(stroke.Box.Grown(_window), _near, first);
            foreach (var item in _near)
            {
                var one = _ownerOf[stroke.Shape];
                var other = _ownerOf[next.Strokes[item].Shape];
                if (IsNewPair(one, other) && stroke.GapTo(next.Strokes[item]) <= _window)
                {
                    Add(one, other);
                }
            }
        }
    }
}

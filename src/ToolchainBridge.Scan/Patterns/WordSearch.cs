using ToolchainBridge.Designs;

namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// Chooses words of one length and weight so that no step is overloaded, by the augmented Lagrangian method: each step
/// has a price, which climbs while it stays overloaded, and costly words are exchanged for cheap ones. All in integers,
/// so every machine agrees.
/// </summary>
internal sealed class WordSearch
{
    /// <summary>
    /// How much more a step's present excess weighs in its price than its excess in an earlier round.
    /// </summary>
    private const int Stiffness = 16;

    /// <summary>The most words that are compared for one side of an exchange.</summary>
    private const int Window = 128;

    private readonly SeededRandom _random = new(1);
    private readonly WordPool _pool;
    private readonly WordSelection _selection;
    private readonly long[] _multipliers;
    private readonly long[] _prices;
    private readonly int _nets;
    private readonly int _limit;
    private readonly int _length;
    private int _overload;

    public WordSearch(int nets, int limit, int length, int weight)
    {
        _nets = nets;
        _limit = limit;
        _length = length;
        _pool = new WordPool(nets, length, weight, _random);
        _selection = new WordSelection(_pool, length);
        _multipliers = new long[length];
        _prices = new long[length];
    }

    /// <summary>The code, or null when the overload has stopped falling.</summary>
    public TestCode? Run(CancellationToken cancellation)
    {
        Start();
        var patience = Math.Min(4000 + (20 * _length), 20_000);
        var period = Math.Max(8, _length / 32);
        var best = _overload;
        var lastGain = 0;
        for (var round = 0; _overload > 0; round++)
        {
            if (round % period == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                RaisePrices();
            }

            Exchange();
            if (_overload < best)
            {
                best = _overload;
                lastGain = round;
            }
            else if (round - lastGain > patience)
            {
                return null;
            }
        }

        return TestCode.FromTransitions(
            _nets,
            _length,
            Enumerable.Range(0, _pool.Count).Where(_selection.IsChosen).Select(_pool.Transitions)
        );
    }

    /// <summary>Takes the words with the fewest transitions, in a random order where there is a choice.</summary>
    private void Start()
    {
        var words = Enumerable.Range(0, _pool.Count).ToArray();
        var transitions = _pool.StepsOf(_nets - 1).Length;
        var from = Array.FindIndex(words, word => _pool.StepsOf(word).Length == transitions);
        var to = Array.FindLastIndex(words, word => _pool.StepsOf(word).Length == transitions) + 1;
        _random.Shuffle(words.AsSpan(from..to));
        foreach (var word in words.AsSpan(0, _nets))
        {
            Toggle(word);
        }
    }

    private void RaisePrices()
    {
        for (var step = 1; step < _length; step++)
        {
            _multipliers[step] = Math.Max(0, _multipliers[step] + _selection.Loads[step] - _limit);
            Reprice(step);
        }
    }

    /// <summary>
    /// Drops the costliest word of an overloaded step, and takes the cheapest of a cheap one, which may be the same
    /// word.
    /// </summary>
    private void Exchange()
    {
        var dropped = Best(_selection.ChosenAt(AnyStep(_limit + 1, int.MaxValue)), sign: -1, best: -1);
        Toggle(dropped);
        var step = AnyStep(0, _limit - 1);
        var rival = AnyStep(0, int.MaxValue);
        Toggle(Best(_selection.FreeAt(_prices[rival] < _prices[step] ? rival : step), sign: 1, best: dropped));
    }

    /// <summary>The next step after a random one whose load is in a range, or any step where there is none.</summary>
    private int AnyStep(int least, int most)
    {
        var start = 1 + _random.Next(_length - 1);
        var later = _selection.Loads.AsSpan(start).IndexOfAnyInRange(least, most);
        if (later >= 0)
        {
            return start + later;
        }

        var earlier = _selection.Loads.AsSpan(1..start).IndexOfAnyInRange(least, most);
        return earlier >= 0 ? 1 + earlier : start;
    }

    /// <summary>
    /// The word of the least signed price, out of the best so far (or -1) and a random window on the list.
    /// </summary>
    private int Best(ReadOnlySpan<int> words, int sign, int best)
    {
        var least = best < 0 ? long.MaxValue : Price(best);
        var at = _random.Next(words.Length);
        for (var left = Math.Min(words.Length, Window); left > 0; left--)
        {
            at = at + 1 == words.Length ? 0 : at + 1;
            var price = sign * Price(words[at]);
            if (price <= least)
            {
                best = words[at];
                least = price;
            }
        }

        return best;
    }

    private long Price(int word)
    {
        var price = 0L;
        foreach (var step in _pool.StepsOf(word))
        {
            price += _prices[step];
        }

        return price;
    }

    private void Toggle(int word)
    {
        _selection.Toggle(word);
        var isChosen = _selection.IsChosen(word);
        foreach (var step in _pool.StepsOf(word))
        {
            var excess = _selection.Loads[step] - _limit;
            if (isChosen && excess > 0)
            {
                _overload++;
            }
            else if (!isChosen && excess >= 0)
            {
                _overload--;
            }

            Reprice(step);
        }
    }

    /// <summary>
    /// What one more transition at a step would add to the penalty. It is never free, so that fewer are always better.
    /// </summary>
    private void Reprice(int step) =>
        _prices[step] = Math.Max(
            1,
            _multipliers[step] + (Stiffness * (_selection.Loads[step] - _limit)) + (Stiffness / 2)
        );
}

namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// A choice of words from a pool. Each step lists the words that switch at it with the chosen ones first, so that the
/// step's load is where the chosen ones end, and both kinds can be drawn from without a search.
/// </summary>
internal sealed class WordSelection
{
    private readonly WordPool _pool;
    private readonly int[][] _words;
    private readonly int[] _slots;
    private readonly bool[] _isChosen;

    public WordSelection(WordPool pool, int length)
    {
        _pool = pool;
        _slots = new int[pool.Steps.Length];
        _isChosen = new bool[pool.Count];
        Loads = new int[length];
        var counts = new int[length];
        var steps = pool.Steps;
        for (var entry = 0; entry < steps.Length; entry++)
        {
            _slots[entry] = counts[steps[entry]]++;
        }

        _words = Array.ConvertAll(counts, count => new int[count]);
        var word = 0;
        for (var entry = 0; entry < steps.Length; entry++)
        {
            word += entry == pool.FirstEntries[word + 1] ? 1 : 0;
            _words[steps[entry]][_slots[entry]] = word;
        }
    }

    /// <summary>How many chosen words switch at each step.</summary>
    public int[] Loads { get; }

    public bool IsChosen(int word) => _isChosen[word];

    public ReadOnlySpan<int> ChosenAt(int step) => _words[step].AsSpan(0, Loads[step]);

    public ReadOnlySpan<int> FreeAt(int step) => _words[step].AsSpan(Loads[step]);

    /// <summary>Takes a word into the choice, or out of it.</summary>
    public void Toggle(int word)
    {
        var isChosen = _isChosen[word] = !_isChosen[word];
        for (var entry = _pool.FirstEntries[word]; entry < _pool.FirstEntries[word + 1]; entry++)
        {
            var step = _pool.Steps[entry];
            var border = isChosen ? Loads[step]++ : --Loads[step];
            var other = _words[step][border];
            _words[step][_slots[entry]] = other;
            _slots[_pool.FirstEntries[other] + _pool.StepsOf(other).IndexOf(step)] = _slots[entry];
            _words[step][border] = word;
            _slots[entry] = border;
        }
    }
}

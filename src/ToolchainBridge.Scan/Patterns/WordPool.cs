using System.Runtime.InteropServices;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Scan.Patterns;

/// <summary>
/// Candidate words of one length and weight, by rising number of transitions. A word is held as the patterns at which
/// it changes level; each such change is an entry, and the entries of all words lie end to end.
/// </summary>
internal sealed class WordPool
{
    private readonly List<int> _steps = [];
    private readonly List<int> _firstEntries = [0];
    private readonly List<bool> _startsHigh = [];
    private readonly int _length;
    private readonly int _weight;

    /// <summary>
    /// Holds enough words for the nets and those with one transition more, or a random sample where there are too many.
    /// </summary>
    public WordPool(int nets, int length, int weight, SeededRandom random)
    {
        _length = length;
        _weight = weight;
        var wasEnough = false;
        for (var transitions = 1; transitions < length && !wasEnough; transitions++)
        {
            wasEnough = Count >= nets;
            var sample = Math.Max(nets - Count, 0) + (nets / 4) + Math.Min(20 * nets, 20_000);
            Add(startsHigh: false, transitions, sample, random);
            Add(startsHigh: true, transitions, sample, random);
        }
    }

    public int Count => _startsHigh.Count;

    /// <summary>The step of every entry.</summary>
    public ReadOnlySpan<int> Steps => CollectionsMarshal.AsSpan(_steps);

    /// <summary>The first entry of every word, and then the number of entries.</summary>
    public ReadOnlySpan<int> FirstEntries => CollectionsMarshal.AsSpan(_firstEntries);

    /// <summary>
    /// How many words start with a level that fills <paramref name="first"/> bits: each level's bits are cut into its
    /// runs.
    /// </summary>
    public static long Available(int first, int other, int transitions) =>
        Combinatorics.Binomial(first - 1, transitions / 2)
        * Combinatorics.Binomial(other - 1, ((transitions + 1) / 2) - 1);

    public ReadOnlySpan<int> StepsOf(int word) => Steps[_firstEntries[word].._firstEntries[word + 1]];

    /// <summary>A word in the form of <see cref="TestCode.FromTransitions"/>.</summary>
    public int[] Transitions(int word) => _startsHigh[word] ? [0, .. StepsOf(word)] : [.. StepsOf(word)];

    private void Add(bool startsHigh, int transitions, int sample, SeededRandom random)
    {
        var (first, other) = startsHigh ? (_weight, _length - _weight) : (_length - _weight, _weight);
        var firstCuts = new int[transitions / 2];
        var otherCuts = new int[(transitions - 1) / 2];
        var available = Available(first, other, transitions);
        if (available > 2L * sample)
        {
            HashSet<ulong> seen = new(sample);
            while (seen.Count < sample)
            {
                if (seen.Add(Draw(otherCuts, other - 1, random, Draw(firstCuts, first - 1, random, 0))))
                {
                    Add(startsHigh, firstCuts, first, otherCuts, other);
                }
            }
        }
        else if (available > 0)
        {
            var others = Combinatorics.Subsets(other - 1, otherCuts.Length).ToList();
            foreach (var cuts in Combinatorics.Subsets(first - 1, firstCuts.Length))
            {
                others.ForEach(otherCut => Add(startsHigh, cuts, first, otherCut, other));
            }
        }
    }

    /// <summary>
    /// Interleaves the runs of the two levels. A cut at c ends a run after c + 1 of its level's bits.
    /// </summary>
    private void Add(bool startsHigh, int[] firstCuts, int first, int[] otherCuts, int other)
    {
        var firstBits = 0;
        var otherBits = 0;
        for (var run = 0; run <= firstCuts.Length + otherCuts.Length; run++)
        {
            if (run % 2 == 0)
            {
                firstBits = run / 2 < firstCuts.Length ? firstCuts[run / 2] + 1 : first;
            }
            else
            {
                otherBits = run / 2 < otherCuts.Length ? otherCuts[run / 2] + 1 : other;
            }

            _steps.Add(firstBits + otherBits);
        }

        _firstEntries.Add(_steps.Count);
        _startsHigh.Add(startsHigh);
    }

    /// <summary>
    /// Draws distinct rising cuts by Floyd's method, and folds them into a hash. A collision only costs a candidate.
    /// </summary>
    private static ulong Draw(int[] cuts, int places, SeededRandom random, ulong hash)
    {
        for (var i = 0; i < cuts.Length; i++)
        {
            var last = places - cuts.Length + i;
            var cut = random.Next(last + 1);
            cuts[i] = cuts.AsSpan(0, i).Contains(cut) ? last : cut;
        }

        Array.Sort(cuts);
        foreach (var cut in cuts)
        {
            hash = (hash + (ulong)cut + 1) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 29;
        }

        return hash;
    }
}

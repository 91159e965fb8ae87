using System.Numerics;
using System.Runtime.CompilerServices;
using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Generators.Toggles;

/// <summary>
/// Anneals the enables of one segment. Earlier segments on the same LFSR stay as they are, and the pairs with their
/// lines count too. Costs are in rows of the truth table.
/// </summary>
internal sealed class ToggleAnnealer
{
    private const int MovesOfARun = 400_000;
    private const int Stages = 64;
    private const double FirstTemperature = 0.15 * EnableChain.Rows;
    private const double Cooling = 0.907;

    // Each gate has a small cost, so that no redundant gate is kept and our count stays close to that of synthesis.
    private const double GateCost = 0.0004 * EnableChain.Rows;

    // The segment's own cost comes first. A pair that the profile leaves open is nudged towards independence.
    private const double OtherSegmentWeight = 0.25;
    private const double UnknownPairWeight = 0.125;

    private readonly EnableChain[] _chains;
    private readonly int _fixed;
    private readonly int _gateLimit;
    private readonly (double Rows, double Weight)[][] _targets;
    private readonly int[][] _counts;
    private readonly int[] _both;
    private readonly SeededRandom _random;
    private readonly EnableChain _trial = new();
    private int _gates;

    private ToggleAnnealer(Segment group, IReadOnlyList<EnableChain> earlier, int gateLimit, int seed)
    {
        var lines = Enumerable.Range(0, group.Count).ToList();
        _fixed = earlier.Count;
        _gateLimit = gateLimit;
        _random = new SeededRandom((ulong)seed);
        _chains = [.. earlier, .. lines.Skip(_fixed).Select(_ => new EnableChain())];
        _targets = [.. lines.Select(a => lines.Select(b => Target(group, a, b)).ToArray())];
        _counts = [.. _chains.Select(a => _chains.Select(b => Waveform.CountBoth(a.Table, b.Table)).ToArray())];
        _both = new int[group.Count];
    }

    /// <param name="group">The lines of the earlier segments on this LFSR, and then of the segment to design.</param>
    /// <returns>The chains of the whole group.</returns>
    public static EnableChain[] Run(
        Segment group,
        IReadOnlyList<EnableChain> earlier,
        int gateLimit,
        int moves,
        CancellationToken cancellation
    )
    {
        // Now and then a run freezes with two lines wrongly alike, so several short runs beat one long one.
        var runs = Math.Max(2, moves / MovesOfARun);
        var annealers = Enumerable
            .Range(1, runs)
            .Select(seed => new ToggleAnnealer(group, earlier, gateLimit, seed))
            .ToList();
        Parallel.ForEach(annealers, new ParallelOptions { CancellationToken = cancellation }, annealer =>
            annealer.Anneal(moves / runs)
        );
        return annealers.MinBy(annealer => annealer.Cost())!._chains;
    }

    private void Anneal(int moves)
    {
        var temperature = FirstTemperature;
        for (var stage = 0; stage < Stages; stage++, temperature *= Cooling)
        {
            for (var move = 0; move < moves / Stages; move++)
            {
                Move(temperature);
            }
        }
    }

    private double Cost() =>
        (_gates * GateCost)
        + Enumerable.Range(0, _chains.Length).Sum(a => Enumerable.Range(0, a + 1).Sum(b => Error(a, b, _counts[a][b])));

    private (double Rows, double Weight) Target(Segment group, int a, int b)
    {
        var forth = group.Wanted(a, b);
        var back = group.Wanted(b, a);
        var (share, weight) = (forth, back) switch
        {
            (null, null) => (group.Wanted(a, a)!.Value * group.Wanted(b, b)!.Value, UnknownPairWeight),
            (null, _) or (_, null) => ((forth ?? back)!.Value, 1),
            _ => ((forth.Value + back.Value) / 2, a == b ? 1 : 2),
        };
        return (share * EnableChain.Rows, Math.Min(a, b) < _fixed ? weight * OtherSegmentWeight : weight);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(double temperature)
    {
        var line = _fixed + _random.Next(_chains.Length - _fixed);

        // Lines that switch together need nearly the same chain. One may copy another, and copies may then change as
        // one.
        var kind = _random.Next(16);
        _trial.CopyTerms(_chains[kind < 2 ? _random.Next(_chains.Length) : line]);
        if (kind > 0)
        {
            _trial.Mutate(_random);
        }

        var moved = kind > 11 ? SimilarLines(line) : 1U << line;
        var addedGates = 0;
        for (var rest = moved; rest != 0; rest &= rest - 1)
        {
            addedGates += _trial.Gates - _chains[BitOperations.TrailingZeroCount(rest)].Gates;
        }

        // The Metropolis threshold is drawn first, so that most trials are given up after a pair or two.
        if (_gates + addedGates > _gateLimit || !Fits(moved, (temperature * Exponential()) - (addedGates * GateCost)))
        {
            return;
        }

        _gates += addedGates;
        for (; moved != 0; moved &= moved - 1)
        {
            line = BitOperations.TrailingZeroCount(moved);
            _chains[line].CopyTerms(_trial);
            _trial.Table.CopyTo(_chains[line].Table, 0);
            for (var other = 0; other < _chains.Length; other++)
            {
                _counts[line][other] = _counts[other][line] = _both[other];
            }
        }
    }

    /// <summary>
    /// The free lines whose enables differ from one's in few rows, a bit each. How few is drawn at random.
    /// </summary>
    private uint SimilarLines(int line)
    {
        var similar = 0U;
        var mostRows = EnableChain.Rows >> (2 + _random.Next(5));
        for (var other = _fixed; other < _chains.Length; other++)
        {
            similar |=
                _counts[line][line] + _counts[other][other] - (2 * _counts[line][other]) < mostRows ? 1U << other : 0;
        }

        return similar;
    }

    /// <summary>Whether giving the trial chain to some lines raises the cost by no more than an allowance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Fits(uint moved, double allowance)
    {
        for (var rest = moved; rest != 0; rest &= rest - 1)
        {
            var line = BitOperations.TrailingZeroCount(rest);
            for (var other = 0; other < _chains.Length; other++)
            {
                // A pair of two moved lines counts once.
                allowance += (((moved ^ rest) >> other) & 1) == 0 ? Error(line, other, _counts[line][other]) : 0;
            }
        }

        _trial.Evaluate();
        var own = Waveform.CountBoth(_trial.Table, _trial.Table);
        for (var rest = moved; rest != 0; rest &= rest - 1)
        {
            allowance -= Weigh(rest, BitOperations.TrailingZeroCount(rest), own);
        }

        for (var other = _chains.Length - 1; other >= 0 && allowance >= 0; other--)
        {
            allowance -=
                ((moved >> other) & 1) == 0
                    ? Weigh(moved, other, Waveform.CountBoth(_trial.Table, _chains[other].Table))
                    : 0;
        }

        return allowance >= 0;
    }

    /// <summary>The errors of some lines, a bit each, that all switch with another in so many rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Weigh(uint lines, int other, int both)
    {
        _both[other] = both;
        var sum = 0.0;
        for (; lines != 0; lines &= lines - 1)
        {
            sum += Error(BitOperations.TrailingZeroCount(lines), other, both);
        }

        return sum;
    }

    private double Error(int line, int other, int both) =>
        Math.Abs(both - _targets[line][other].Rows) * _targets[line][other].Weight;

    /// <summary>About -log2 of a uniform number, without Math.Log, whose last bit differs between systems.</summary>
    private double Exponential()
    {
        var bits = _random.NextBits();
        return BitOperations.LeadingZeroCount(bits) + ((bits & 0xFFFF) / 65536.0);
    }
}

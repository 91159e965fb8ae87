using System.Numerics;
using System.Runtime.CompilerServices;
using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Generators.Toggles;

/// <summary>
/// Anneals the enables of one segment. Earlier segments on the same LFSR stay as they are, and the pairs with their lines count too.
/// Costs are in rows of the truth table.
/// </summary>
internal sealed class ToggleAnnealer
{
    private const int Stages = 64;
    private const double FirstTemperature = 0.03 * EnableChain.Rows;
    private const double Cooling = 0.925;

    // A gate must buy something, and no gate is then redundant, which keeps our count close to that of synthesis.
    private const double GateCost = 0.0004 * EnableChain.Rows;

    // The segment's own cost comes first. A pair that the profile leaves open is nudged towards independence.
    private const double OtherSegmentWeight = 0.25;
    private const double UnknownPairWeight = 0.125;

    private readonly EnableChain[] _chains;
    private readonly int _fixed;
    private readonly int _gateLimit;
    private readonly (double Rows, double Weight)[][] _targets;
    private readonly double[][] _errors;
    private readonly double[] _trialErrors;
    private readonly SeededRandom _random = new(1);
    private EnableChain _trial = new();
    private int _gates;

    private ToggleAnnealer(Segment group, IReadOnlyList<EnableChain> earlier, int gateLimit)
    {
        var lines = Enumerable.Range(0, group.Count).ToList();
        (_fixed, _gateLimit) = (earlier.Count, gateLimit);
        _chains = [.. earlier, .. lines.Skip(_fixed).Select(_ => new EnableChain())];
        _targets = [.. lines.Select(a => lines.Select(b => Target(group, a, b)).ToArray())];
        _errors = [.. _targets.Select(row => row.Select(target => target.Rows * target.Weight).ToArray())];
        _trialErrors = new double[group.Count];
    }

    /// <param name="group">The lines of the earlier segments on this LFSR, and then of the segment to design.</param>
    /// <returns>The chains of the whole group.</returns>
    public static EnableChain[] Run(Segment group, IReadOnlyList<EnableChain> earlier, int gateLimit, int moves, CancellationToken cancellation)
    {
        var annealer = new ToggleAnnealer(group, earlier, gateLimit);
        var temperature = FirstTemperature;
        for (var stage = 0; stage < Stages; stage++, temperature *= Cooling)
        {
            cancellation.ThrowIfCancellationRequested();
            for (var move = 0; move < moves / Stages; move++)
            {
                annealer.Move(temperature);
            }
        }

        return annealer._chains;
    }

    private (double Rows, double Weight) Target(Segment group, int a, int b)
    {
        var (forth, back) = (group.Wanted(a, b), group.Wanted(b, a));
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

        // Lines that switch together need nearly the same chain, which single changes would seldom reach.
        _trial.Mutate(_chains[_random.Next(16) == 0 ? _random.Next(_chains.Length) : line], _random);
        var addedGates = _trial.Gates - _chains[line].Gates;
        if (_gates + addedGates > _gateLimit)
        {
            return;
        }

        // The Metropolis threshold is drawn first, so that most trials are given up after a pair or two.
        var allowance = (temperature * Exponential()) - (addedGates * GateCost);
        foreach (var error in _errors[line])
        {
            allowance += error;
        }

        _trial.Evaluate();
        for (var step = _chains.Length; step >= 0; step--)
        {
            var other = step == _chains.Length ? line : step;
            if (step == line)
            {
                continue;
            }

            var (rows, weight) = _targets[line][other];
            var both = Waveform.CountBoth(_trial.Table, other == line ? _trial.Table : _chains[other].Table);
            allowance -= _trialErrors[other] = Math.Abs(both - rows) * weight;
            if (allowance < 0)
            {
                return;
            }
        }

        (_chains[line], _trial, _gates) = (_trial, _chains[line], _gates + addedGates);
        for (var other = 0; other < _chains.Length; other++)
        {
            _errors[line][other] = _errors[other][line] = _trialErrors[other];
        }
    }

    /// <summary>About -log2 of a uniform number, without Math.Log, whose last bit differs between systems.</summary>
    private double Exponential()
    {
        var bits = _random.NextBits();
        return BitOperations.LeadingZeroCount(bits) + ((bits & 0xFFFF) / 65536.0);
    }
}

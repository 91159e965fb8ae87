using System.Numerics;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Generators;

/// <summary>
/// Equal activity on every line, with the switching limits kept by construction. The lines of the whole board are dealt into groups
/// that each respect the limits. Every part runs the same LFSR: some of its bits pick the one group that may switch in a cycle,
/// and each line of that group switches on its own parity of the other bits.
/// </summary>
internal sealed class FlatGenerator
{
    private readonly List<(string Part, int Group, int Place)> _lines = [];
    private readonly Polynomial _polynomial;
    private readonly int _selectBits;
    private readonly List<uint> _parities;

    /// <param name="parts">The driving part of each line. Neighbours share a group, so that they can disturb each other.</param>
    public FlatGenerator(IEnumerable<string> parts, int boardLimit, Func<string, int> partLimit, int degree)
    {
        List<List<string>> groups = [];
        foreach (var part in parts)
        {
            var group = groups.FindIndex(members =>
                members.Count < boardLimit && members.Count(member => member == part) < partLimit(part)
            );
            if (group < 0)
            {
                group = groups.Count;
                groups.Add([]);
            }

            _lines.Add((part, group, groups[group].Count));
            groups[group].Add(part);
        }

        var largest = groups.Select(members => members.Count).DefaultIfEmpty().Max();
        _selectBits = BitsFor(groups.Count);
        _polynomial = Polynomial.Primitive(Math.Max(degree, _selectBits + BitsFor(largest) + 2));
        _parities = [.. Parities(_polynomial.Degree - _selectBits).Take(largest)];
    }

    /// <summary>The chance that a line switches in a cycle.</summary>
    public double Switching => 0.5 / (1 << _selectBits);

    /// <summary>The generator of one part's lines.</summary>
    public Blueprint For(string part)
    {
        var builder = new CircuitBuilder();
        var bits = builder.AddLfsr(_polynomial, seed: 1);
        var lines = _lines.Where(line => line.Part == part).ToList();
        foreach (var (_, group, place) in lines)
        {
            // Spaced apart, because neighbouring bits of a shift register would let a group follow only certain others.
            var select = Enumerable.Range(0, _selectBits).Select(bit => bits[bit * bits.Length / _selectBits]).ToList();
            var isPicked = select
                .Select((wire, bit) => ((group >> bit) & 1) == 1 ? wire : !wire)
                .Aggregate(!CircuitBuilder.Zero, builder.And);

            // Inverted so that every parity is 1 when all bits are: once in a period the whole group switches at once.
            var terms = bits.Except(select).Where((_, bit) => ((_parities[place] >> bit) & 1) == 1);
            var parity = terms.Aggregate(!CircuitBuilder.Zero, (sum, wire) => builder.Xor(sum, !wire));
            builder.AddToggleLine(builder.And(isPicked, parity));
        }

        var section = new GeneratorSection(GeneratorKind.Flat, lines.Count, _polynomial.ToString(), _polynomial.Hex(1));
        return new Blueprint(builder.Build(), [section]);
    }

    private static int BitsFor(int count) => BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)count));

    /// <summary>Sets of two bits, then three and so on, shuffled so that neighbouring lines are not delayed copies of each other.</summary>
    private static IEnumerable<uint> Parities(int bits)
    {
        var random = new SeededRandom(1);
        uint[] masks = [.. Enumerable.Range(0, bits).Select(bit => 1U << bit)];
        while (masks.Length > 0)
        {
            masks =
            [
                .. masks.SelectMany(mask => Enumerable.Range(0, bits).Where(bit => 1U << bit > mask).Select(bit => mask | (1U << bit))),
            ];
            random.Shuffle<uint>(masks);
            foreach (var mask in masks)
            {
                yield return mask;
            }
        }
    }
}

using System.Numerics;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Generators;

/// <summary>
/// Equal activity on every line, with the switching limits kept by construction. The lines of the whole board are
/// divided into groups that each respect the limits. Every part runs the same LFSR: some of its bits pick the one group
/// that may switch in a cycle, and each line of that group switches on its own parity of the other bits.
/// </summary>
internal sealed class FlatGenerator
{
    private readonly ILookup<string, (int Group, int Place)> _lines;
    private readonly Polynomial _polynomial;
    private readonly int _selectBits;
    private readonly List<uint> _parities;

    /// <param name="parts">
    /// The driving part of each line. Neighbours share a group, so that they can disturb each other.
    /// </param>
    public FlatGenerator(IEnumerable<string> parts, int boardLimit, Func<string, int> partLimit, int degree)
    {
        var lines = GroupLines(parts, boardLimit, partLimit);
        var groupSizes = lines.CountBy(line => line.Group).Select(group => group.Value).ToList();
        _lines = lines.ToLookup(line => line.Part, line => (line.Group, line.Place));
        var largest = groupSizes.DefaultIfEmpty().Max();
        _selectBits = BitsFor(groupSizes.Count);
        _polynomial = Polynomial.Primitive(Math.Max(degree, _selectBits + BitsFor(largest) + 2));
        _parities = [.. Parities(_polynomial.Degree - _selectBits).Take(largest)];
    }

    /// <summary>The chance that a line switches in a cycle.</summary>
    public double Switching => 0.5 / (1 << _selectBits);

    /// <summary>The generator of one part's lines.</summary>
    public GeneratorLogic For(string part)
    {
        var builder = new CircuitBuilder();
        var bits = builder.AddLfsr(_polynomial, seed: 1);
        var lines = _lines[part].ToList();
        foreach (var (group, place) in lines)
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
        return new GeneratorLogic(builder.Build(), [section]);
    }

    /// <summary>
    /// Puts each line into the first group that has room under both the board's limit and its part's.
    /// </summary>
    private static List<(string Part, int Group, int Place)> GroupLines(
        IEnumerable<string> parts,
        int boardLimit,
        Func<string, int> partLimit
    )
    {
        List<int> sizes = [];
        List<(string Part, int Group, int Place)> lines = [];
        var firstWithRoom = 0;
        foreach (var (part, count) in parts.GroupBy(part => part, (part, own) => (part, own.Count())))
        {
            var limit = partLimit(part);
            var group = firstWithRoom;
            var ownLinesInGroup = 0;
            for (var line = 0; line < count; line++)
            {
                while (group < sizes.Count && (sizes[group] >= boardLimit || ownLinesInGroup >= limit))
                {
                    group++;
                    ownLinesInGroup = 0;
                }

                if (group == sizes.Count)
                {
                    sizes.Add(0);
                }

                lines.Add((part, group, sizes[group]));
                sizes[group]++;
                ownLinesInGroup++;
            }

            while (firstWithRoom < sizes.Count && sizes[firstWithRoom] >= boardLimit)
            {
                firstWithRoom++;
            }
        }

        return lines;
    }

    private static int BitsFor(int count) => BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)count));

    /// <summary>
    /// Sets of two bits, then three and so on, shuffled so that neighbouring lines are not delayed copies of each
    /// other.
    /// </summary>
    private static IEnumerable<uint> Parities(int bits)
    {
        var random = new SeededRandom(1);
        uint[] masks = [.. Enumerable.Range(0, bits).Select(bit => 1U << bit)];
        while (masks.Length > 0)
        {
            masks =
            [
                .. masks.SelectMany(mask =>
                    Enumerable.Range(0, bits).Where(bit => 1U << bit > mask).Select(bit => mask | (1U << bit))
                ),
            ];
            random.Shuffle<uint>(masks);
            foreach (var mask in masks)
            {
                yield return mask;
            }
        }
    }
}

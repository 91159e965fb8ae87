using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ToolchainBridge.Scan;
using static System.FormattableString;

namespace ToolchainBridge.Diagnosis;

/// <summary>
/// The short forms in which the file of <see cref="DiagnosisData"/> holds its bulk. Unpacking throws
/// <see cref="FormatException"/> for any other text.
/// </summary>
internal static partial class Packing
{
    /// <summary>Far beyond any chain, so that a damaged count cannot fill the memory.</summary>
    private const int MostBits = 1 << 20;

    /// <summary>A long run of bits that are not compared becomes its length in brackets: <c>(412)0X1(80)</c>.</summary>
    public static string PackBits(string bits) => LongRun().Replace(bits, run => Invariant($"({run.Length})"));

    public static string UnpackBits(string packed)
    {
        // Splitting on a group gives the text and the counts by turns.
        var bits = new StringBuilder();
        foreach (var (index, piece) in RunLength().Split(packed).Index())
        {
            if (index % 2 == 0)
            {
                bits.Append(piece);
            }
            else
            {
                var count = Number(piece);
                bits.Append(
                    'X',
                    count <= MostBits - bits.Length ? count : throw new FormatException("A scan is too long.")
                );
            }
        }

        return bits.ToString();
    }

    public static string PackNumbers(IEnumerable<int> numbers) =>
        string.Join(',', numbers.Select(number => Invariant($"{number}")));

    public static int[] UnpackNumbers(string packed) =>
        [.. packed.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(Number)];

    /// <summary>Each failing scan with its wrong bits: <c>3:40,42 5:40</c>.</summary>
    public static string PackSignature(IEnumerable<WrongBit> signature) =>
        string.Join(
            ' ',
            signature.GroupBy(
                wrong => wrong.Step,
                wrong => wrong.Bit,
                (scan, bits) => Invariant($"{scan}:{PackNumbers(bits)}")
            )
        );

    public static WrongBit[] UnpackSignature(string packed) =>
        [
            .. packed
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(entry =>
                    entry.Split(':') is [var scan, var bits]
                        ? UnpackNumbers(bits).Select(bit => new WrongBit(Number(scan), bit))
                        : throw new FormatException("A signature's entry has no scan.")
                ),
        ];

    /// <summary>Unpacks each item. The serializer lets null through as an item of a list.</summary>
    public static TResult[] Unpack<T, TResult>(IEnumerable<T> items, Func<T, TResult> unpack) =>
        [.. items.Select(item => unpack(item ?? throw new FormatException("An item is null.")))];

    private static int Number(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            ? number
            : throw new FormatException("A count is not a number.");

    [GeneratedRegex("X{8,}")]
    private static partial Regex LongRun();

    [GeneratedRegex(@"\(([0-9]+)\)")]
    private static partial Regex RunLength();
}

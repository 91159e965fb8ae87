using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Bills;

/// <summary>
/// Compares what a bill calls a part with what another export does, allowing for the ways in which one thing is
/// written.
/// </summary>
internal static partial class BillValues
{
    /// <summary>Fewer characters, such as those of "MCU1", are a name and no part number.</summary>
    private const int ShortestNumber = 5;

    /// <summary>
    /// The value that a board takes from its bill. A whole description is none: "OPEN DRAIN" would read as left off.
    /// </summary>
    public static string ForBoard(PartDraft listed)
    {
        if (
            listed.Value.Length == 0
            || StatedValues.SizeOf(listed.Value, listed.Reference) is not null && listed.Value != listed.Description
        )
        {
            return listed.Value;
        }

        return StatedValues.In(listed.Description, listed.Reference)
            ?? (listed.Value == listed.Description ? listed.PartNumber : listed.Value);
    }

    /// <summary>
    /// Whether two entries are surely of different parts. 100n is 0.1uF, and a 74HC245 may be bought as SN74AHC245PW.
    /// </summary>
    public static bool Differ(PartDraft part, PartDraft listed) => Compare(part, listed) == false;

    /// <summary>Whether two entries are of the same part; null if that cannot be told.</summary>
    public static bool? Compare(PartDraft part, PartDraft listed)
    {
        if (StatedValues.SizeOf(ForBoard(part), part.Reference) is { } size)
        {
            return StatedValues.SizeOf(ForBoard(listed), listed.Reference) is { } other ? size == other : null;
        }

        var ours = Numbers(part);
        var theirs = Numbers(listed);
        if (!ReferenceLetters.IsChip(part.Reference) || ours.Count == 0 || theirs.Count == 0)
        {
            return null;
        }

        return ours.Exists(one => theirs.Exists(other => HasDigitsOf(one, other) || HasDigitsOf(other, one)));
    }

    private static List<string> Numbers(PartDraft part) =>
        [
            .. new[] { part.PartNumber, part.Value == part.Description ? "" : part.Value }
                .Select(text => Stem().Match(text).Value)
                .Where(stem => stem.Length >= ShortestNumber && stem.Any(char.IsAsciiDigit)),
        ];

    private static bool HasDigitsOf(string number, string shorter) =>
        Digits().Matches(shorter).Take(2).All(digits => number.Contains(digits.Value, StringComparison.Ordinal));

    /// <summary>A part number up to the suffixes for package and packing.</summary>
    [GeneratedRegex("^[A-Za-z0-9]+")]
    private static partial Regex Stem();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}

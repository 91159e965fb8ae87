using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Formats.Bills;

/// <summary>The references that a cell lists, such as <c>R1, R4-R7 R832-835</c>, and the other words in it.</summary>
internal sealed partial class ReferenceCell
{
    /// <summary>No row has a longer run of parts, so two numbers further apart are something else.</summary>
    private const int LongestRange = 10_000;

    private static readonly SearchValues<char> Separators = SearchValues.Create(" ,;/&:()[]，、；（）");
    private static readonly SearchValues<char> Dashes = SearchValues.Create("-~‐‑–—−…～");

    public List<string> References { get; } = [];

    /// <summary>The rest: notes, or references with no number.</summary>
    public List<string> Words { get; } = [];

    public static bool StartsWithReference(string cell) => AnyStart().IsMatch(cell);

    /// <summary>
    /// Whether a cell starts with a reference whose letters are usual, as a part number's or a package's seldom are.
    /// </summary>
    public static bool StartsWithCommonReference(string cell) => CommonStart().IsMatch(cell);

    /// <param name="quantity">The row's quantity, which tells a range from a name such as <c>R1-2</c>.</param>
    /// <param name="most">The count beyond which no more are made, since the caller will refuse them.</param>
    public void Read(string cell, int? quantity, int most)
    {
        var text =
            cell.AsSpan().ContainsAny(Dashes) || RangeWord().IsMatch(cell) ? RangeMark().Replace(cell, "-") : cell;
        Read(text, expandsShortRanges: true, most);
        if (References.Count > quantity && text.Contains('-'))
        {
            Read(text, expandsShortRanges: false, most);
            if (References.Count != quantity)
            {
                Read(text, expandsShortRanges: true, most);
            }
        }
    }

    private static bool IsReference(ReadOnlySpan<char> word) => Reference().IsMatch(word);

    private static int Number(ReadOnlySpan<char> digits) => int.Parse(digits, CultureInfo.InvariantCulture);

    private void Read(ReadOnlySpan<char> text, bool expandsShortRanges, int most)
    {
        References.Clear();
        Words.Clear();
        while (!text.IsEmpty && References.Count <= most)
        {
            var length = text.IndexOfAny(Separators) is >= 0 and var end ? end : text.Length;
            var word = text[..length].TrimEnd(".*");
            var followsReference = Words.Count == 0 && References.Count > 0;
            if (
                word is [>= '0' and <= '9', ..]
                && followsReference
                && BareNumbers().IsMatch(word)
                && !IsCountOrFootnote(text, length)
            )
            {
                // R1, 2, 5-7.
                Add(string.Concat(References[^1].AsSpan().TrimEnd("0123456789"), word), expandsShortRanges);
            }
            else if (!word.IsEmpty)
            {
                Add(word, expandsShortRanges);
            }

            text = text[Math.Min(length + 1, text.Length)..];
        }
    }

    /// <summary>Whether a number stands in brackets or before a word.</summary>
    private static bool IsCountOrFootnote(ReadOnlySpan<char> text, int length) =>
        text[length..] is [')' or ']', ..] or [' ', >= 'a' and <= 'z', ..];

    private void Add(ReadOnlySpan<char> word, bool expandsShortRanges)
    {
        if (!word.Contains('-') || !TryAddRange(Range().Match(word.ToString()), expandsShortRanges))
        {
            (IsReference(word) ? References : Words).Add(word.ToString());
        }
    }

    private bool TryAddRange(Match range, bool expandsShortRanges)
    {
        var isShort = !range.Groups["again"].Success;
        if (!range.Success || (isShort && !expandsShortRanges))
        {
            return false;
        }

        // R101-4 ends at R104.
        var from = range.Groups["from"].Value;
        var to = range.Groups["to"].Value;
        if (isShort && to.Length < from.Length)
        {
            to = from[..^to.Length] + to;
        }

        var first = Number(from);
        var last = Number(to);
        if (!isShort && last < first)
        {
            (first, last) = (last, first);
        }

        if (last < first || last - first > LongestRange)
        {
            return false;
        }

        var letters = range.Groups["letters"].Value;
        var suffix = range.Groups["suffix"].Value;
        var width = from[0] == '0' ? from.Length : 0;
        for (var number = first; number <= last; number++)
        {
            References.Add(letters + number.ToString(CultureInfo.InvariantCulture).PadLeft(width, '0') + suffix);
        }

        return true;
    }

    [GeneratedRegex(@"^[0-9]{0,2}\p{L}[\p{L}_$]{0,15}[0-9][\w.+-]{0,24}$")]
    private static partial Regex Reference();

    [GeneratedRegex(@"^[0-9]{0,2}\p{L}[\p{L}_$]{0,7}[0-9]{1,5}(?![0-9])\p{L}?(?![\p{L}0-9])")]
    private static partial Regex AnyStart();

    [GeneratedRegex(@"^([RCLUDQJPXYFSTK]|IC|SW|LED|TP|JP|FB|CN|R[NP])[1-9][0-9]{0,3}($|[ ,;~]|-[A-Z]*[0-9]+($|[ ,;]))")]
    private static partial Regex CommonStart();

    [GeneratedRegex("^[0-9]{1,6}(-[0-9]{1,6})?$")]
    private static partial Regex BareNumbers();

    [GeneratedRegex(@"\.\.| (to|thru|through|bis) ", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex RangeWord();

    [GeneratedRegex(
        @"(?<=[0-9])( ?([-~‐‑–—−…～]{1,2}|\.{2,3}) ?| (to|thru|through|bis) )(?=\p{L}{0,8}[0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex RangeMark();

    [GeneratedRegex(
        @"^(?<letters>\p{L}([\w$]{0,20}[\p{L}_$])?)(?<from>[0-9]{1,6})(?<suffix>\p{L}?)-(?<again>\k<letters>)?(?<to>[0-9]{1,6})\k<suffix>$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Range();
}

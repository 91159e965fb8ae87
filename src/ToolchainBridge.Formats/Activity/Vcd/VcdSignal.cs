using System.Globalization;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Formats.Activity.Vcd;

/// <summary>
/// One <c>$var</c> of a dump. Some simulators declare each bit of a bus on its own, under the bus's name.
/// </summary>
/// <param name="Code">The short code by which value changes name it.</param>
/// <param name="Left">The number of its leftmost bit; null for a scalar with no index.</param>
/// <param name="Right">The number of its rightmost bit.</param>
internal sealed partial record VcdSignal(
    string Type,
    string Scope,
    string Name,
    string Code,
    int Width,
    int? Left,
    int Right
)
{
    public string Path => Scope.Length == 0 ? Name : $"{Scope}.{Name}";

    /// <summary>Whether it is made of bits, rather than a number, text or event.</summary>
    public bool HasBits =>
        Type is not ("real" or "realtime" or "shortreal" or "real_parameter" or "string" or "event" or "port");

    /// <summary>Whether it can stand for a net: loop counters and constants do not.</summary>
    public bool IsNet => HasBits && Type is not ("integer" or "int" or "time" or "parameter" or "supply0" or "supply1");

    /// <summary>
    /// Reads the words of a declaration, such as <c>wire 8 # data [7:0]</c>; null when they are not one.
    /// </summary>
    public static VcdSignal? Parse(string scope, List<string> words)
    {
        if (
            words is not [var type, var size, var code, _, ..]
            || !int.TryParse(size, NumberStyles.None, CultureInfo.InvariantCulture, out var width)
        )
        {
            return null;
        }

        var reference = string.Concat(words[3..]).TrimStart('\\');
        if (Indexed().Match(reference) is { Success: true, Groups: var groups })
        {
            var left = int.Parse(groups["left"].ValueSpan, CultureInfo.InvariantCulture);
            var right = groups["right"].Success
                ? int.Parse(groups["right"].ValueSpan, CultureInfo.InvariantCulture)
                : left;

            // Otherwise the index picks a word of an array, and is part of the name.
            if (Math.Abs(left - right) + 1 == width)
            {
                return new VcdSignal(type, scope, groups["name"].Value, code, width, left, right);
            }
        }

        return new VcdSignal(type, scope, reference, code, width, width > 1 ? width - 1 : null, 0);
    }

    /// <summary>The number of the bit so many places from the right; null for a scalar.</summary>
    public int? Number(int place) =>
        Left is null ? null
        : Left >= Right ? Right + place
        : Right - place;

    [GeneratedRegex(@"^(?<name>.+)\[(?<left>-?[0-9]{1,8})(:(?<right>-?[0-9]{1,8}))?\]$")]
    private static partial Regex Indexed();
}

using System.Text.RegularExpressions;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>
/// The pads that a footprint's own copper joins. KiCad 10's jumper pad groups are not among them: the part joins those,
/// so they are apart on a bare board, and KiCad puts them on one net in any case.
/// </summary>
internal static partial class NetTieSyntax
{
    /// <summary>The last file version in which a tag makes a net tie.</summary>
    private const int LastWithTag = 20220815;

    /// <summary>Reads a group such as <c>1, 2</c>. A backslash makes the next character part of a number.</summary>
    public static IReadOnlyList<string> Group(string text) =>
        [
            .. PadNumber()
                .Matches(text)
                .Select(number => Escape().Replace(number.Value, "$1").Trim())
                .Where(number => number.Length > 0),
        ];

    public static bool IsTagged(string tags, int version) =>
        version <= LastWithTag && tags.StartsWith("net tie", StringComparison.Ordinal);

    /// <summary>
    /// The tag ties all pads. The library's three-way solder jumpers have it too, and their names say which are
    /// bridged.
    /// </summary>
    public static IReadOnlyList<string> GroupOfTagged(string footprint, IEnumerable<string> pads) =>
        BridgedPads().Match(footprint) is { Success: true } bridged
            ? [.. bridged.Value.Select(digit => $"{digit}")]
            : [.. pads.Distinct()];

    [GeneratedRegex(@"(\\.|[^,\\])+")]
    private static partial Regex PadNumber();

    [GeneratedRegex(@"\\(.)")]
    private static partial Regex Escape();

    [GeneratedRegex("(?<=_Bridged(2Bar)?)[1-9]{2,}(?=_|$)")]
    private static partial Regex BridgedPads();
}

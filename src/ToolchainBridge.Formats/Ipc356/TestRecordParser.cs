using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>
/// Splits a test record. The format fixes every column, but writers let long names and large sizes push the rest to the
/// right. So the access code and position are found by their shape, and the other fields are counted from there and
/// from the left edge.
/// </summary>
internal static partial class TestRecordParser
{
    /// <summary>Where the access code belongs, from 0.</summary>
    public const int AccessColumn = 38;

    private const int NetColumn = 3;
    private const int ReferenceColumn = 20;
    private const int ReferenceWidth = 6;
    private const int PinWidth = 4;

    /// <summary>Null when the line holds no position.</summary>
    public static TestRecord? Parse(string line)
    {
        line = line.Contains('\t') ? ExpandTabs(line) : line;
        if (line.Length <= AccessColumn || Geometry().Match(line, AccessColumn) is not { Success: true } match)
        {
            return null;
        }

        var fields = match.Groups;
        if (fields["x"].Length < 7 || fields["y"].Length < 7)
        {
            return null;
        }

        // Before the access code come M, D, the drill's four digits (five when overrun) and P or U.
        var drillWidth = line[match.Index - 7] is 'D' or 'd' && char.IsAsciiDigit(line[match.Index - 6]) ? 5 : 4;
        var drillMark = match.Index - drillWidth - 2;
        var drill = line[drillMark] is 'D' or 'd' ? Number(line.AsSpan(drillMark + 1, drillWidth)) : 0;
        var (net, reference, pin) = Names(line[..(drillMark - 1)]);
        return drill is null
            ? null
            : new TestRecord
            {
                Code = int.Parse(line.AsSpan(0, 3), CultureInfo.InvariantCulture),
                Net = net,
                Reference = reference,
                Pin = pin,
                Drill = drill.Value,
                IsUnplated = line[match.Index - 1] is 'U' or 'u',
                Access = fields["access"].Success ? Number(fields["access"].ValueSpan) : null,
                Position = new Point(Signed(fields["x"].ValueSpan), Signed(fields["y"].ValueSpan)),
                Width = Number(fields["width"].ValueSpan) ?? 0,
                Height = Number(fields["height"].ValueSpan) ?? 0,
                Rotation = Signed(fields["rotation"].ValueSpan),
                Mask = fields["mask"].Success
                    ? long.Parse(fields["mask"].ValueSpan, CultureInfo.InvariantCulture)
                    : null,
                IsKiCadStyle = fields["mask"].Success && fields["mask"].Index == match.Index + 34,
                Span = fields["last"].Success
                    ? (Signed(fields["first"].ValueSpan), Signed(fields["last"].ValueSpan))
                    : null,
            };
    }

    private static (string Net, string Reference, string Pin) Names(string names)
    {
        // A net name that has used up the three blanks after its field is the one that overran; otherwise the reference
        // or pin is.
        var overrun = names.Length - (ReferenceColumn + ReferenceWidth + 1 + PinWidth);
        var isNetOverrun = overrun > 0 && names[ReferenceColumn - 3] != ' ' && names[ReferenceColumn - 4] != ' ';
        var start = ReferenceColumn + (isNetOverrun ? overrun : 0);
        var rest = names[start..];
        var dash = rest.Length - PinWidth - 1;
        if (dash > ReferenceWidth && rest[dash] != '-' && rest.IndexOf('-', ReferenceWidth) is > 0 and var earlier)
        {
            dash = earlier;
        }

        dash = Math.Max(dash, ReferenceWidth);
        return (names[NetColumn..start].Trim(), rest[..dash].Trim(), rest[(dash + 1)..].Trim());
    }

    /// <summary>
    /// An editor that turns blanks into tabs keeps the columns, so the tab width is the one that restores them.
    /// </summary>
    private static string ExpandTabs(string line)
    {
        int[] widths = [8, 4, 2, 1];
        var expansions = Array.ConvertAll(widths, width =>
            line.Aggregate(new StringBuilder(), (text, c) =>
                    c == '\t' ? text.Append(' ', width - (text.Length % width)) : text.Append(c)
                )
                .ToString()
        );
        return Array.Find(expansions, text => Geometry().Match(text).Index == AccessColumn && HasDashInPlace(text))
            ?? "";
    }

    private static bool HasDashInPlace(string line) =>
        line[ReferenceColumn + ReferenceWidth] == '-' || !line.AsSpan(ReferenceColumn, 11).Contains('-');

    private static int? Number(ReadOnlySpan<char> field) =>
        field.IsWhiteSpace() ? 0
        : int.TryParse(field.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number
        : null;

    /// <summary>A blank stands for plus, and blanks may stand for leading zeros on either side of the sign.</summary>
    private static int Signed(ReadOnlySpan<char> field) =>
        (field.Contains('-') ? -1 : 1) * (Number(field.TrimStart(" +-")) ?? 0);

    [GeneratedRegex(
        """
            (A(?<access>[ 0-9][0-9])|[A ][ ]{2})
            X(?<x>[ ]{0,6}[-+]?[ ]{0,6}[0-9]{1,8})
            Y(?<y>[ ]{0,6}[-+]?[ ]{0,6}[0-9]{1,8})(?![0-9])
            ([ ]{0,5}X(?<width>[ ]{0,4}[0-9]{0,6}))?
            ([ ]{0,5}Y(?<height>[ ]{0,4}[0-9]{0,6}))?
            ([ ]{0,10}R(?<rotation>[ ]{0,3}-?[0-9]{0,4}))?
            ([ ]{0,20}S(?<mask>-?[0-9]{1,12}))?
            ([ ]{0,20}L(?<first>[0-9]{2})L(?<last>[0-9]{2}))?
            """,
        RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Geometry();
}

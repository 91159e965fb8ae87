using System.Globalization;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// The fields of a symbol or footprint. KiCad has none for a part number, so users name their own, each in their way.
/// </summary>
internal sealed partial class PartFields
{
    private readonly OrderedDictionary<string, string> _fields = [];

    /// <summary>
    /// The maker's part number. A field that names the maker beats one that does not, which may hold a house number.
    /// </summary>
    public string PartNumber =>
        Values(MakersNumberField()).FirstOrDefault(value => !DigiKeyCode().IsMatch(value))
        ?? Values(BareNumberField()).Concat(Values(PartField())).FirstOrDefault(LooksLikeMakersNumber)
        ?? "";

    /// <summary>The user's description, or else the library's.</summary>
    public string Description =>
        Values(DescriptionField()).Concat(Values(LibraryDescriptionField())).FirstOrDefault("");

    /// <summary>In millimetres; 0 if no field gives it. Libraries that give no unit mean millimetres.</summary>
    public double Height
    {
        get
        {
            var height = Values(HeightField())
                .Select(value => LengthText().Match(value))
                .FirstOrDefault(length => length.Success);
            if (height is null)
            {
                return 0;
            }

            var number = double.Parse(height.Groups["number"].Value.Replace(',', '.'), CultureInfo.InvariantCulture);
            if (height.Groups["mil"].Success)
            {
                return number * 0.0254;
            }

            return height.Groups["inch"].Success ? number * 25.4 : number;
        }
    }

    public void Set(string name, string value) => _fields[name] = value;

    /// <summary>A copy in which some fields are changed or added.</summary>
    public PartFields With(IEnumerable<(string Name, string Value)> changes)
    {
        var copy = new PartFields();
        foreach (var (name, value) in _fields.Select(field => (field.Key, field.Value)).Concat(changes))
        {
            copy.Set(name, value);
        }

        return copy;
    }

    /// <summary>The text less the blanks around it; empty if it only stands in for a text.</summary>
    public static string Meaning(string text) => Placeholder().IsMatch(text.Trim()) ? "" : text.Trim();

    public static bool NamesPartNumber(string name) => NamesMakersNumber(name) || BareNumberField().IsMatch(name);

    public static bool NamesMakersNumber(string name) => MakersNumberField().IsMatch(name);

    private static bool LooksLikeMakersNumber(string value) =>
        value.Any(char.IsAsciiDigit) && !DigiKeyCode().IsMatch(value) && !LikelyOrderCode().IsMatch(value);

    private IEnumerable<string> Values(Regex name) =>
        _fields
            .Where(field => name.IsMatch(field.Key))
            .Select(field => Meaning(field.Value))
            .Where(value => value.Length > 0);

    // A number after the name is that of a second source, so only 1 is taken.
    [GeneratedRegex(
        """
            ^[\W_]* (
                mpn | mp | mfpn | herstellernummer
              | (manufacturer('?s)? | manufacture | manuf | manu | manf | man | mfgr | mfr | mfg | mf | maker) [\W_]* 1? [\W_]*
                ((part [\W_]*)? (number | num | no | nr | \# | p [\W_]* n) | part)
              | (part [\W_]* (number | no) | p/?n) [\W_]* (manufacturer | mfr | mfg)
            ) [\W_]* 1? $
            """,
        RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.ExplicitCapture
    )]
    private static partial Regex MakersNumberField();

    [GeneratedRegex(
        @"^(part[\W_]*(number|num|no|nr|#)|p[\W_]*n|(nro|n[uú]mero)[\W_]*(de[\W_]*)?parte|teilenummer)[\W_]*1?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex BareNumberField();

    [GeneratedRegex("^part$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PartField();

    [GeneratedRegex(
        @"^(part[\W_]*)?(description|descr?|descripci[oó]n|beschreibung)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DescriptionField();

    [GeneratedRegex(
        @"^(max(imum)?[\W_]*)?((package|component|part)[\W_]*)?height$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex HeightField();

    [GeneratedRegex(
        """^(?<number>[0-9]{1,4}([.,][0-9]{1,9})?) ?(mm|(?<mil>mils?)|(?<inch>in(ch)?|"))?$""",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex LengthText();

    [GeneratedRegex("^ki_description$")]
    private static partial Regex LibraryDescriptionField();

    [GeneratedRegex("-ND$")]
    private static partial Regex DigiKeyCode();

    /// <summary>
    /// The shapes of LCSC's and Mouser's codes. A few makers' numbers have them too, so a field's name may overrule.
    /// </summary>
    [GeneratedRegex("^(C[0-9]{4,}$|[0-9]{2,3}-[0-9]*[A-Z]{2})")]
    private static partial Regex LikelyOrderCode();

    /// <summary>Marks alone, a word for "none", or a text variable that was never filled in.</summary>
    [GeneratedRegex(
        @"^([\W_]*|x+|dn[pfim]|n[/.]?[acmp]\.?|tb[dc]|none|any|generic|value|unknown|(do not|not|no) .*|.*\$\{.*)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Placeholder();
}

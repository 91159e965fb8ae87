using System.Globalization;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>
/// Reads the value field of a resistor or capacitor: "4k7", "4.7 kΩ 1%", "0R", "100nF". Null where it states none.
/// </summary>
public static partial class PartValue
{
    public static double? Ohms(string value)
    {
        // A bare number counts only at the start, and not when it is a package size such as 0402.
        var match = Resistance().Matches(value).FirstOrDefault(m => m.Groups["unit"].Success || m.Groups["ohm"].Success)
            ?? Resistance().Matches(value).FirstOrDefault(m => m.Index == 0 && !PackageSize().IsMatch(m.Value));
        return match is null
            ? null
            : Number(match)
                * match.Groups["unit"].Value switch
                {
                    "k" or "K" => 1e3,
                    "M" or "Meg" or "meg" or "MEG" => 1e6,
                    "m" => 1e-3,
                    "u" or "µ" => 1e-6,
                    _ => 1,
                };
    }

    public static double? Farads(string value)
    {
        var match = Capacitance().Match(value);
        return !match.Success
            ? null
            : Number(match)
                * match.Groups["unit"].Value switch
                {
                    "p" or "P" => 1e-12,
                    "n" or "N" => 1e-9,
                    _ => 1e-6,
                };
    }

    /// <summary>Whether a value such as "DNP" or "10k NF" says that the part is left off.</summary>
    public static bool SaysUnfitted(string value) => Unfitted().IsMatch(value);

    /// <summary>Whether a capacitor's value is in whole farads or millifarads.</summary>
    public static bool IsSupercapacitor(string value) => Supercapacitor().IsMatch(value);

    private static double Number(Match match) =>
        double.Parse($"0{match.Groups["whole"].Value}.{match.Groups["fraction"].Value}0", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        """
            (?<![A-Za-z0-9.,]|[0-9]/)
            (?: (?<whole>[0-9]{1,7})(?<unit>[RrEKkM])(?<fraction>[0-9]{1,3}) | (?<unit>R)(?<fraction>(?!0[0-9]0[0-9])[0-9]{1,3})
              | (?<whole>[0-9]{1,7})(?:[.,](?<fraction>[0-9]{1,4}))? (?:\ ?(?<unit>Meg|meg|MEG|[RrEKkMmuµ]))? )
            (?<ohm>\ ?(?:[Oo][Hh][Mm][Ss]?|[\u03A9\u2126R]))? (?![A-Za-z0-9%]|[.,][0-9]|\ %|/[0-9]+\ ?W)
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Resistance();

    [GeneratedRegex("^(0[0-9]0[0-9]|1206|1210|1812|2010|2512)$")]
    private static partial Regex PackageSize();

    [GeneratedRegex(
        @"(?<![A-Za-z0-9.,])(?=[.,]?[0-9])(?<whole>[0-9]{0,6})(?:[.,](?<fraction>[0-9]{1,4}))?"
            + @" ?(?<unit>[pPnNuUµμ])(?<fraction>[0-9]{1,2})?"
    )]
    private static partial Regex Capacitance();

    [GeneratedRegex(@"(?<![A-Za-z0-9])[0-9.,]+ ?m?F(?![A-Za-z])|[Ss]uper ?[Cc]ap")]
    private static partial Regex Supercapacitor();

    [GeneratedRegex(@"(?<![A-Za-z0-9])(DN[PFIM]|N\.?C\.?|NF|NP|NM|NO ?(FIT|POP|LOAD|STUFF)|OPEN)(?![A-Za-z0-9])")]
    private static partial Regex Unfitted();
}

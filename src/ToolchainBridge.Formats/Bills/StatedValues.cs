using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Bills;

/// <summary>
/// Finds the resistance, capacitance or inductance in a text such as <c>RES, 0402, 1%, 1/16W, 200</c>.
/// </summary>
internal static partial class StatedValues
{
    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture;

    private const string Start = @"(?<![\p{L}0-9.]|[0-9]/|(±|\+/?-)\ ?)";

    /// <summary>A comma is a decimal mark in 4,7k, and a separator in 0402,10k.</summary>
    private const string Number =
        @"(?<whole>[0-9]{1,9}|(?=\.[0-9])) (\.(?<fraction>[0-9]{1,9}) | (?<=(^|\ )[0-9]{1,2}),(?<fraction>[0-9]{1,2}))?";

    private const string End = @"(?![\p{L}0-9%]|\.[0-9])";

    /// <summary>
    /// The one value that a description states, as it is written there; null if it states none or several.
    /// </summary>
    public static string? In(string description, string reference)
    {
        if (PatternFor(reference, description) is not { } pattern)
        {
            return null;
        }

        var found = pattern.Matches(description).DistinctBy(Size).ToList();
        if (found.Count > 0 || pattern != Resistance())
        {
            return found is [var only] ? Plain(only.Value) : null;
        }

        return Jumper().IsMatch(description) ? "0"
            : BareNumber().Matches(description) is [var bare] ? bare.Value
            : null;
    }

    /// <summary>A value in ohms, farads or henries, to compare 100n with 0.1uF by; null if it states none.</summary>
    public static double? SizeOf(string value, string reference)
    {
        var pattern = PatternFor(reference, "");
        var match = pattern?.Match(value);
        if (match is not { Success: true } && pattern == Resistance())
        {
            match = LeadingNumber().Match(value);
        }

        return match is { Success: true } ? Size(match) : null;
    }

    /// <summary>A resistor may stand in for a ferrite, so the description counts before the reference.</summary>
    private static Regex? PatternFor(string reference, string description) =>
        ReferenceLetters.Of(reference) switch
        {
            "R" or "RN" or "RP" or "RA" => Resistance(),
            "L" or "FB" or "C" when description.StartsWith("RES", StringComparison.OrdinalIgnoreCase) => Resistance(),
            "C" => Capacitance(),
            "L" => Inductance(),
            _ => null,
        };

    private static string Plain(string value) => Milli().Replace(value, "m");

    private static double Size(Match match)
    {
        var number = double.Parse(
            $"0{match.Groups["whole"].Value}.{match.Groups["fraction"].Value}0",
            CultureInfo.InvariantCulture
        );
        var factor = match.Groups["prefix"].Value switch
        {
            "p" or "P" => 1e-12,
            "n" or "N" => 1e-9,
            "u" or "U" or "µ" or "μ" => 1e-6,
            "k" or "K" => 1e3,
            var prefix when prefix == "m" || Milli().IsMatch(prefix) => 1e-3,
            ['M' or 'm', ..] => 1e6,
            _ => 1,
        };
        return (float)(number * factor);
    }

    [GeneratedRegex(
        $$"""
            {{Start}} ( (?<whole>[0-9]{1,4}) ((?<prefix>[kKM])|[RrE]) (?<fraction>[0-9]{1,5})
              | {{Number}} ( \ ?(?<prefix>[kKMm]|(?i:meg|milli))? [\ -]?((?i:ohms?)|[\u03A9\u2126])
                       | \ ?(?<prefix>[kKM]|(?i:meg)) | [RrE] ) ) {{End}}
            """,
        Options
    )]
    private static partial Regex Resistance();

    [GeneratedRegex(
        $$"""
            {{Start}} ( (?<whole>[0-9]{1,3}) (?<prefix>[pnuµμ]) (?<fraction>[0-9]{1,2}) F?
              | {{Number}} (\ ?(?<prefix>[pPnNuUµμ])[Ff] | (?<prefix>[pnuµμ])) ) {{End}}
            """,
        Options
    )]
    private static partial Regex Capacitance();

    [GeneratedRegex($@"{Start} {Number} \ ?(?<prefix>[nNuUµμm])[Hh] {End}", Options)]
    private static partial Regex Inductance();

    [GeneratedRegex(@"\b(zero|jumper)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Jumper();

    /// <summary>A number alone between commas, unless it is the size of a package.</summary>
    [GeneratedRegex(
        @"(?<=(^|[,;])\ ?) (?!0[0-9]{3}|1005|1206|1210|1608|1812|2010|2012|2512|3216) [0-9]{1,7}(\.[0-9]+)? (?=\ ?([,;]|$))",
        Options
    )]
    private static partial Regex BareNumber();

    [GeneratedRegex($@"^(?!0[0-9]{{3}}) {Number} (?![\w%-])", Options)]
    private static partial Regex LeadingNumber();

    [GeneratedRegex("milli", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Milli();
}

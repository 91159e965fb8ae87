using System.Globalization;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>Reads a frequency from an oscillator's value or number, or from a net's name.</summary>
internal static partial class ClockRate
{
    private const double WatchCrystalKilohertz = 32.768;

    /// <summary>The megahertz of the first text that states any; null when none does.</summary>
    public static double? Of(IEnumerable<string> texts) => texts.Select(Of).FirstOrDefault(rate => rate > 0);

    private static double? Of(string text)
    {
        if (WithUnit().Match(text) is { Success: true } stated)
        {
            var number = Number($"{stated.Groups["whole"]}.{stated.Groups["fraction"]}");
            return stated.Groups["unit"].Value is "k" or "K" ? number / 1000 : number;
        }

        if (InPartNumber().Match(text) is not { Success: true } bare)
        {
            return null;
        }

        return Number(bare.Value) == WatchCrystalKilohertz ? WatchCrystalKilohertz / 1000 : Number(bare.Value);
    }

    private static double Number(string digits) => double.Parse(digits, CultureInfo.InvariantCulture);

    /// <summary>25MHz, 33.333 MHz, 12M and 24M576.</summary>
    [GeneratedRegex(
        @"(?<![0-9.,])(?<whole>[0-9]{1,3})([.,](?<fraction>[0-9]+))? ?(?<unit>[MK])(HZ|(?![A-Z0-9]))"
            + "|(?<![A-Z0-9.])(?<whole>[0-9]{1,3})(?<unit>M)(?<fraction>[0-9]+)(?![A-Z0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex WithUnit();

    /// <summary>
    /// Manufacturers end a part number with the megahertz to three or more decimals, as in DSC1123CI2-156.2500.
    /// </summary>
    [GeneratedRegex(@"(?<![0-9.])[0-9]{1,3}\.[0-9]{3,}")]
    private static partial Regex InPartNumber();
}

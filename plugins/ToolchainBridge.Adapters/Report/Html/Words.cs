using static System.FormattableString;

namespace ToolchainBridge.Adapters.Report.Html;

/// <summary>Figures and names in the words that the pages use.</summary>
internal static class Words
{
    private static readonly string[] Acronyms =
        ["sram", "sdram", "ddr2", "ddr3", "ddr4", "rom", "spi", "i2c", "phy", "led", "esd"];

    public static string Count(int count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>Makes a sentence of a phrase. A name such as nRST keeps its case.</summary>
    public static string Sentence(string phrase)
    {
        var startsWithWord = phrase.TakeWhile(letter => letter != ' ').All(char.IsAsciiLetterLower);
        return $"{(startsWithWord ? Capitalised(phrase) : phrase)}.";
    }

    /// <summary>A kind of part, such as <c>spi-flash</c>, as a label: "SPI flash".</summary>
    public static string PartKind(string kind)
    {
        var words = kind.Split('-').Select(word => Acronyms.Contains(word) ? word.ToUpperInvariant() : word);
        return Capitalised(string.Join(' ', words));
    }

    public static string Time(double seconds) =>
        seconds switch
        {
            < 0.01 => Invariant($"{seconds * 1000:0.##} ms"),
            < 1 => Invariant($"{seconds * 1000:0} ms"),
            < 120 => Invariant($"{seconds:0.0} s"),
            _ => Invariant($"{seconds / 60:0.0} min"),
        };

    private static string Capitalised(string text) => text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];
}

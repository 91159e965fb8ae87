namespace ToolchainBridge.Adapters.Report.Html;

/// <summary>Phrases and kinds of part in the words that the pages use.</summary>
internal static class Words
{
    private static readonly string[] Acronyms =
    [
        "sram",
        "sdram",
        "ddr2",
        "ddr3",
        "ddr4",
        "rom",
        "spi",
        "i2c",
        "phy",
        "led",
        "esd",
    ];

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

    private static string Capitalised(string text) =>
        text.Length == 0 ? "" : char.ToUpperInvariant(text[0]) + text[1..];
}

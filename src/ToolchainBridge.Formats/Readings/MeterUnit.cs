namespace ToolchainBridge.Formats.Readings;

/// <summary>A unit in a heading or behind a number.</summary>
/// <param name="Factor">Its size in picofarads or ohms.</param>
internal sealed record MeterUnit(Quantity Quantity, double Factor)
{
    private static readonly string[] Ohms = ["ohms", "ohm", "\u03A9", "\u2126"];
    private static readonly string[] Farads = ["farads", "farad", "f"];

    /// <summary>Null when it is none. "mohm" is none, as it is written for milliohms and megohms alike.</summary>
    public static MeterUnit? Of(string text) =>
        (PrefixOf(text, Ohms), PrefixOf(text, Farads)) switch
        {
            ("m", _) when text.StartsWith("mo", StringComparison.Ordinal) => null,
            ({ } prefix, _) => Resistance(prefix),
            (_, { } prefix) => Capacitance(prefix),
            _ => null,
        };

    /// <summary>Behind a number, a prefix may stand alone, as in 4.7k or 12p.</summary>
    public static MeterUnit? OfSuffix(string text) => Of(text) ?? Resistance(text) ?? Capacitance(text);

    private static string? PrefixOf(string text, string[] names) =>
        Array.Find(names, name => text.EndsWith(name, StringComparison.OrdinalIgnoreCase)) is { } name
            ? text[..^name.Length]
            : null;

    private static MeterUnit? Resistance(string prefix) =>
        (prefix is "m" ? "milli" : prefix.ToLowerInvariant()) switch
        {
            "milli" => new(Quantity.Resistance, 1e-3),
            "" or "r" => new(Quantity.Resistance, 1),
            "k" or "kil" or "kilo" => new(Quantity.Resistance, 1e3),
            "m" or "meg" or "mega" => new(Quantity.Resistance, 1e6),
            "g" or "giga" => new(Quantity.Resistance, 1e9),
            _ => null,
        };

    private static MeterUnit? Capacitance(string prefix) =>
        prefix.ToLowerInvariant() switch
        {
            "f" or "femto" => new(Quantity.Capacitance, 1e-3),
            "p" or "pico" => new(Quantity.Capacitance, 1),
            "n" or "nano" => new(Quantity.Capacitance, 1e3),
            "u" or "\u00B5" or "\u03BC" or "micro" => new(Quantity.Capacitance, 1e6),
            "" => new(Quantity.Capacitance, 1e12),
            _ => null,
        };
}

using System.Text.RegularExpressions;
using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Circuit.Safety.Clocks;

/// <summary>What the name of a net or pin says about a clock.</summary>
public static partial class ClockNames
{
    /// <summary>Whether it names a clock, and not a clock's enable, select or request.</summary>
    public static bool IsClock(string name)
    {
        var words = string.Join(' ', SignalName.Words(name).Select(word => word.Text));
        return Clock().IsMatch(Qualified().Replace(words, ""));
    }

    /// <summary>Whether it names the positive or the negative half of a pair; null when it names neither.</summary>
    public static bool? IsPositive(string name) =>
        Half().Match(name) is { Success: true } half ? half.Groups["positive"].Success : null;

    /// <summary>The name without its mark of polarity, which the two halves of a pair share.</summary>
    public static string Stem(string name) => Half().Replace(name, "");

    [GeneratedRegex(
        @"CLK|CLOCK|XTAL|\b(N?CK[PNTC]?[0-9]?|[SMBRP]CK[0-9]?|SCL[0-9]?|MDC|[RT]XC"
            + @"|X(IN|I|1)|OSC(IN?)?[0-9]?|PHI[0-9]O?)\b"
    )]
    private static partial Regex Clock();

    [GeneratedRegex(@"(CLK|CLOCK|OSC) ?(EN|ENA|ENABLE|OE|SEL[0-9]?|REQ|RUN)[NB]?\b")]
    private static partial Regex Qualified();

    [GeneratedRegex(@"((?<positive>[Pp+])|[Nn-])$")]
    private static partial Regex Half();
}

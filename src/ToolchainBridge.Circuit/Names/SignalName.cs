using System.Text.RegularExpressions;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Names;

/// <summary>Splits the name of a net or pin into words, and tells which of them are marked active low.</summary>
public static partial class SignalName
{
    /// <summary>A net's own name, without its sheet path and KiCad's escape for a slash.</summary>
    public static string Leaf(string net) => Unescaped(net.StartsWith('/') ? net[(net.LastIndexOf('/') + 1)..] : net);

    public static string Unescaped(string name) => name.Replace("{slash}", "/", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the export gives a pin a name that says more than its number.</summary>
    public static bool IsNamed(Pin pin) => pin.Function is not ("" or "~") && pin.Function != pin.Number;

    /// <summary>Whether the tool made the name up from one of the net's pins.</summary>
    public static bool IsGenerated(string net) => Generated().IsMatch(net);

    public static bool IsMarkedLow(string net) => Words(Leaf(net)).Any(word => word.IsLow);

    public static IReadOnlyList<Word> Words(string name)
    {
        name = Unescaped(name);

        // Each side of a slash is a function of its own, as in R/~{W}; a leading slash is a mark.
        return [.. Functions().Matches(name).SelectMany(function => WordsOfFunction(function.Value.Trim()))];
    }

    /// <summary>One function's name in upper case, without the marks that make it active low.</summary>
    public static Word Unmarked(string function)
    {
        var plain = LowerCaseN().Replace(LowMark().Replace(function.Replace("{", "").Replace("}", ""), ""), "");
        return new Word(plain.ToUpperInvariant(), LowMark().IsMatch(function) || LowerCaseN().IsMatch(function));
    }

    private static IEnumerable<Word> WordsOfFunction(string function)
    {
        var isLow = LowMark().IsMatch(function);

        // Altium draws an overbar by a backslash after each letter.
        var unmarked = LowerCaseN().Replace(function, "").Replace("\\", "", StringComparison.Ordinal);
        return Letters()
            .Matches(unmarked)
            .Select(word => new Word(word.Value.ToUpperInvariant(), isLow || unmarked.Length < function.Length));
    }

    [GeneratedRegex(
        @"^(Net-\(|unconnected-|N-[0-9]|N\$|\$Net)|\)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Generated();

    [GeneratedRegex(@"^/?(~\{[^}]*\}|[^/])+|(~\{[^}]*\}|[^/])+")]
    private static partial Regex Functions();

    [GeneratedRegex(@"[~!#*\\]|^/|_[NnBbLl]$")]
    private static partial Regex LowMark();

    /// <summary>The n of nCS, RAM_nWE and CSn.</summary>
    [GeneratedRegex("(?<![A-Za-z])n(?=[A-Z])|(?<=[A-Z][A-Z0-9])n(?![A-Za-z])")]
    private static partial Regex LowerCaseN();

    [GeneratedRegex("[A-Za-z0-9]+")]
    private static partial Regex Letters();

    /// <summary>One upper-case word of a name.</summary>
    public readonly record struct Word(string Text, bool IsLow);
}

using System.Text.RegularExpressions;

namespace ToolchainBridge.Formats.Text;

/// <summary>
/// OrCAD and Altium draw a bar over each letter that a backslash follows, and Altium over a name that starts with one.
/// </summary>
internal static partial class Overbars
{
    /// <summary>
    /// The name in KiCad's notation: <c>R/W\</c> becomes <c>R/~{W}</c>. People often miss a letter, as in
    /// <c>R\E\S\E\T</c>, and the word must not fall apart there, so one backslash puts the bar over all of it.
    /// </summary>
    public static string InBraces(string name) =>
        name.Contains('\\')
            ? Word().Replace(name, word => word.Value.Contains('\\') ? Barred(word.Value) : word.Value)
            : name;

    private static string Barred(string word) =>
        word.Replace("\\", "") is { Length: > 0 } letters ? $"~{{{letters}}}" : "";

    [GeneratedRegex(@"[^/ ,()]+")]
    private static partial Regex Word();
}

using System.Text.RegularExpressions;

namespace ToolchainBridge.Bist.Planning;

/// <summary>
/// Turns names into letters, digits and underscores, distinct even where case is ignored, as in Windows file names and
/// VHDL. The Verilog always puts a prefix before them, so none can be a keyword or start with a digit.
/// </summary>
internal sealed partial class Identifiers
{
    private const int LongestStem = 48;

    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    public string Add(string name)
    {
        // KiCad writes an overbar as ~{CS} and a slash as {slash}.
        var stem = Illegal().Replace(name.Replace("~{", "n").Replace("{slash}", "_"), "_").Trim('_');
        stem = stem.Length == 0 ? "unnamed" : stem[Math.Max(0, stem.Length - LongestStem)..];
        var identifier = stem;
        for (var copy = 2; !_taken.Add(identifier); copy++)
        {
            identifier = $"{stem}_{copy}";
        }

        return identifier;
    }

    [GeneratedRegex("[^A-Za-z0-9]+")]
    private static partial Regex Illegal();
}

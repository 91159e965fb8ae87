using System.Text.RegularExpressions;

namespace ToolchainBridge.Adapters.Svf;

/// <summary>
/// Turns references into distinct words that are harmless in a file name on any system, on a command line and in Tcl.
/// </summary>
internal sealed partial class SafeNames
{
    private const int Longest = 40;

    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    public string For(string reference)
    {
        var stem = Unsafe().Replace(reference[..Math.Min(reference.Length, Longest)], "_");
        stem += stem.Length == 0 || WindowsDevice().IsMatch(stem) ? "_" : "";
        var name = stem;
        for (var copy = 2; !_taken.Add(name); copy++)
        {
            name = FormattableString.Invariant($"{stem}_{copy}");
        }

        return name;
    }

    [GeneratedRegex("^-|[^A-Za-z0-9_-]")]
    private static partial Regex Unsafe();

    [GeneratedRegex("^(CON|PRN|AUX|NUL|COM[0-9]|LPT[0-9])$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WindowsDevice();
}

namespace ToolchainBridge.Scan.Chains;

/// <summary>How far a part's value agrees with a BSDL entity's name.</summary>
/// <param name="Run">The longest run of letters and digits that they share; 0 when it is too short to mean anything.</param>
/// <param name="IsSibling">Whether that run breaks off inside a number, as between ATF1502 and ATF1504.</param>
internal readonly record struct NameLikeness(int Run, bool IsSibling)
{
    /// <summary>A run of this many characters is no accident.</summary>
    private const int LeastRun = 4;

    /// <summary>Whether the value names this very device.</summary>
    public bool IsTelling => Run > LeastRun && !IsSibling;

    public static NameLikeness Of(string value, string entity)
    {
        var (a, b) = (Plain(value), Plain(entity));
        var best = new NameLikeness(0, false);
        for (var i = 0; i < a.Length; i++)
        {
            for (var j = 0; j < b.Length; j++)
            {
                var run = a.AsSpan(i).CommonPrefixLength(b.AsSpan(j));
                if (run >= LeastRun && run > best.Run)
                {
                    best = new NameLikeness(run, char.IsAsciiDigit(a.ElementAtOrDefault(i + run)) && char.IsAsciiDigit(b.ElementAtOrDefault(j + run)));
                }
            }
        }

        return best;
    }

    private static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
}

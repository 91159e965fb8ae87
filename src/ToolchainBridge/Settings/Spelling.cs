namespace ToolchainBridge.Settings;

/// <summary>Helps with a name that is not one of those known.</summary>
internal static class Spelling
{
    /// <summary>A remedy: the nearest known name or, if none is near, all of them.</summary>
    public static string Advice(string given, IEnumerable<string> known)
    {
        var names = known.ToList();
        if (names.Count == 0)
        {
            return "Remove it: there are none to choose from here.";
        }

        return Guess(given, names) ?? $"The choices are {string.Join(", ", names)}.";
    }

    /// <summary>"Did you mean ...?" where a known name is a slip or two away, or begins as the given one does; otherwise null.</summary>
    public static string? Guess(string given, IEnumerable<string> known) =>
        known
            .Where(name => Distance(given, name) <= Math.Max(1, (name.Length + 1) / 3) || Begins(name, given) || Begins(given, name))
            .MinBy(name => Distance(given, name))
            is { } nearest
            ? $"Did you mean \"{nearest}\"?"
            : null;

    private static bool Begins(string text, string start) =>
        start.Length >= 3 && text.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    /// <summary>The edits from one to the other, ignoring case. Swapping two neighbours is one edit.</summary>
    private static int Distance(string given, string known)
    {
        var (a, b) = (given[..Math.Min(given.Length, 100)].ToUpperInvariant(), known.ToUpperInvariant());
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1), Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}

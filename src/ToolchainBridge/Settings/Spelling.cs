namespace ToolchainBridge.Settings;

/// <summary>Helps with a name that is not one of those known.</summary>
internal static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>A remedy: the nearest known name or, if none is near, all of them.</summary>
    public static string Advice(string given, IEnumerable<string> known)
    {
        var names = known.ToList();
        if (names.Count == 0)
        {
            return "Remove it, because there is nothing to choose from here.";
        }

        return Guess(given, names) ?? $"The choices are {string.Join(", ", names)}.";
    }

    /// <summary>Returns "Did you mean ...?" with the nearest known name, or null if none is near.</summary>
    public static string? Guess(string given, IEnumerable<string> known) =>
        Nearest(given, known).FirstOrDefault() is { } nearest ? $"Did you mean \"{nearest}\"?" : null;

    /// <summary>
    /// The known names that are a few typing errors away or share their start with it, the nearest first.
    /// </summary>
    public static IEnumerable<string> Nearest(string given, IEnumerable<string> known) =>
        known.Where(name => IsNear(given, name)).OrderBy(name => Distance(given, name));

    private static bool IsNear(string given, string name)
    {
        var mostEdits = Math.Max(1, (name.Length + 1) / 3);
        return Distance(given, name) <= mostEdits || Begins(name, given) || Begins(given, name);
    }

    private static bool Begins(string text, string start) =>
        start.Length >= 3 && text.StartsWith(start, StringComparison.OrdinalIgnoreCase);

    /// <summary>
    /// Counts the edits from one to the other, ignoring case. Swapping two adjacent letters is one edit.
    /// </summary>
    private static int Distance(string given, string known)
    {
        var from = given[..Math.Min(given.Length, LongestCompared)].ToUpperInvariant();
        var to = known.ToUpperInvariant();

        // edits[i, j] is the distance from the first i letters of one to the first j letters of the other.
        var edits = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                var byReplacing = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                var byDeletingOrInserting = Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1;
                edits[i, j] = Math.Min(byReplacing, byDeletingOrInserting);

                var isSwap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
                if (isSwap)
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[from.Length, to.Length];
    }
}

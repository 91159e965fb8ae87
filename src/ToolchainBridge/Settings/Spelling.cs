namespace ToolchainBridge.Settings;

/// <summary>Helps with a name that is not one of those known.</summary>
internal static class Spelling
{
    /// <summary>A remedy: the nearest known name and, unless that is plainly the one meant, all of them.</summary>
    public static string Advice(string given, IEnumerable<string> known)
    {
        var names = known.ToList();
        if (names.Count == 0)
        {
            return "Remove it: there are none to choose from here.";
        }

        var nearest = Nearest(given, names);
        var question = $"Did you mean \"{nearest}\"?";
        return Distance(given, nearest) <= Math.Max(1, nearest.Length / 3) || names.Count == 1
            ? question
            : $"{question} The choices are {string.Join(", ", names)}.";
    }

    public static string Nearest(string given, IEnumerable<string> known) => known.MinBy(name => Distance(given, name))!;

    /// <summary>The edits from one to the other, ignoring case. Swapping two neighbours is one edit.</summary>
    private static int Distance(string given, string known)
    {
        var (a, b) = (given[..Math.Min(given.Length, 100)].ToUpperInvariant(), known.ToUpperInvariant());
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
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

namespace ToolchainBridge.Adapters.Text;

/// <summary>
/// Fits names to a format that cannot hold every character or length, without ever giving two things one name.
/// </summary>
internal static class FormatNames
{
    /// <summary>
    /// Maps each name to one that fits. A name that already fits is kept. In any other, <c>_</c> replaces each
    /// character that is not allowed, and <c>~2</c>, <c>~3</c> and so on are added to names that would clash.
    /// </summary>
    public static Dictionary<string, string> Fit(IEnumerable<string> names, Func<char, bool> isAllowed, int longest)
    {
        var sorted = names.Distinct().Order(StringComparer.Ordinal).ToList();
        var fitted = sorted.Where(name => name == Fit(name, isAllowed, longest)).ToDictionary(name => name);
        var taken = fitted.Values.ToHashSet(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, int> lastNumberOfStem = [];
        foreach (var name in sorted.Where(name => !fitted.ContainsKey(name)))
        {
            var clean = Clean(name, isAllowed);
            var stem = Tail(clean, longest);
            var candidate = stem;
            while (!taken.Add(candidate))
            {
                var number = lastNumberOfStem.GetValueOrDefault(stem, 1) + 1;
                lastNumberOfStem[stem] = number;
                var suffix = FormattableString.Invariant($"~{number}");
                if (suffix.Length > longest)
                {
                    throw new InvalidOperationException(
                        $"Too many names end in \"{stem}\" to tell them apart in {longest} characters."
                    );
                }

                candidate = Tail(clean, longest - suffix.Length) + suffix;
            }

            fitted[name] = candidate;
        }

        return fitted;
    }

    /// <summary>Text for a comment or title, where a clash does no harm.</summary>
    public static string Fit(string text, Func<char, bool> isAllowed, int longest) =>
        Tail(Clean(text, isAllowed), longest);

    private static string Clean(string name, Func<char, bool> isAllowed) =>
        name.Length == 0 ? "_" : string.Concat(name.Select((c, i) => isAllowed(c) && !IsOuterBlank(name, i) ? c : '_'));

    private static bool IsOuterBlank(string name, int index) =>
        name[index] == ' ' && (index == 0 || index == name.Length - 1);

    /// <summary>Keeps the end, which says more than the start of a hierarchical name or a designator.</summary>
    private static string Tail(string name, int length) => name[Math.Max(0, name.Length - length)..].TrimStart(' ');
}

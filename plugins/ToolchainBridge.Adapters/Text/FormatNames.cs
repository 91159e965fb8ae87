namespace ToolchainBridge.Adapters.Text;

/// <summary>Fits names to a format that cannot hold every character or length, without ever giving two things one name.</summary>
internal static class FormatNames
{
    /// <summary>
    /// A name that fits stays as it is. In another, <c>_</c> replaces what is not allowed, and <c>~2</c> and so on settle a clash.
    /// </summary>
    public static Dictionary<string, string> Fit(IEnumerable<string> names, Func<char, bool> isAllowed, int longest)
    {
        var cleaned = names.Distinct().Order(StringComparer.Ordinal).Select(name => (Name: name, Clean: Clean(name, isAllowed))).ToList();
        var fitted = cleaned
            .Where(each => each.Name == each.Clean && each.Name.Length <= longest)
            .ToDictionary(each => each.Name, each => each.Name);
        var taken = fitted.Values.ToHashSet(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, int> lastNumber = [];
        foreach (var (name, clean) in cleaned.Where(each => !fitted.ContainsKey(each.Name)))
        {
            // The end of a hierarchical name or a designator tells more than its start.
            var stem = Tail(clean, longest);
            var candidate = stem;
            while (!taken.Add(candidate))
            {
                var number = lastNumber[stem] = lastNumber.GetValueOrDefault(stem, 1) + 1;
                var suffix = FormattableString.Invariant($"~{number}");
                candidate =
                    suffix.Length <= longest
                        ? Tail(clean, longest - suffix.Length) + suffix
                        : throw new InvalidOperationException(
                            $"Too many names end in \"{stem}\" to tell them apart in {longest} characters."
                        );
            }

            fitted[name] = candidate;
        }

        return fitted;
    }

    /// <summary>Text for a comment or title, where a clash does no harm.</summary>
    public static string Fit(string text, Func<char, bool> isAllowed, int longest) => Tail(Clean(text, isAllowed), longest);

    private static string Clean(string name, Func<char, bool> isAllowed) =>
        name.Length == 0 ? "_" : string.Concat(name.Select((c, i) => isAllowed(c) && !IsOuterBlank(name, i) ? c : '_'));

    private static bool IsOuterBlank(string name, int index) => name[index] == ' ' && (index == 0 || index == name.Length - 1);

    private static string Tail(string name, int length) => name[Math.Max(0, name.Length - length)..].TrimStart(' ');
}

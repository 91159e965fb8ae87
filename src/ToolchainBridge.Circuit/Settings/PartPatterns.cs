namespace ToolchainBridge.Circuit.Settings;

/// <summary>
/// A setting whose keys are references or patterns. An exact name beats a pattern, and a longer pattern a shorter one.
/// </summary>
public sealed class PartPatterns<T>(IReadOnlyDictionary<string, T> entries)
{
    private readonly KeyValuePair<string, T>[] _patterns =
    [
        .. entries
            .Where(entry => Wildcards.IsPattern(entry.Key))
            .OrderByDescending(entry => entry.Key.Count(c => c != '*'))
            .ThenBy(entry => entry.Key, StringComparer.Ordinal),
    ];

    public (string Key, T Value)? EntryFor(string part)
    {
        if (entries.TryGetValue(part, out var value))
        {
            return (part, value);
        }

        var index = Array.FindIndex(_patterns, entry => Wildcards.Matches(entry.Key, part));
        return index < 0 ? null : (_patterns[index].Key, _patterns[index].Value);
    }
}

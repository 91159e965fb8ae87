namespace ToolchainBridge.Bist;

internal static class Phrases
{
    private const int MostNames = 6;

    /// <summary>"A, B and C", or the first few and how many more there are.</summary>
    public static string List(IEnumerable<string> names) =>
        names.ToList() switch
        {
            { Count: > MostNames } many => $"{string.Join(", ", many[..(MostNames - 1)])} and {many.Count - MostNames + 1} more",
            { Count: > 1 } some => $"{string.Join(", ", some[..^1])} and {some[^1]}",
            var one => string.Concat(one),
        };
}

using static System.FormattableString;

namespace ToolchainBridge.Common;

/// <summary>Counts, times and lists, as every message and page puts them.</summary>
internal static class Prose
{
    /// <summary>"1 net", or "1,024 nets".</summary>
    public static string Count(int count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Time(double seconds) =>
        seconds switch
        {
            < 0.01 => Invariant($"{seconds * 1000:0.##} ms"),
            < 1 => Invariant($"{seconds * 1000:0} ms"),
            < 120 => Invariant($"{seconds:0.0} s"),
            _ => Invariant($"{seconds / 60:0.0} min"),
        };

    /// <summary>"U1, U2 and U3", or the first few and "and 12 more". It never says "and 1 more".</summary>
    /// <param name="separator">A semicolon suits items that hold commas or "and" themselves.</param>
    public static string List(IEnumerable<string> items, int most = 6, string separator = ", ")
    {
        var all = items.Distinct().ToList();
        if (all.Count - 1 > most)
        {
            return Invariant($"{string.Join(separator, all[..most])} and {all.Count - most} more");
        }

        var needsAnd = all.Count > 1 && separator == ", ";
        return needsAnd ? $"{string.Join(separator, all[..^1])} and {all[^1]}" : string.Join(separator, all);
    }

    /// <summary>The same, with every item.</summary>
    public static string FullList(IEnumerable<string> items) => List(items, most: int.MaxValue);
}

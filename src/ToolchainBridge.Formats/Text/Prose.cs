using System.Globalization;

namespace ToolchainBridge.Formats.Text;

/// <summary>Counts and lists for findings.</summary>
internal static class Prose
{
    public static string Count(int count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string List(IReadOnlyCollection<string> items, int most = 8, string separator = ", ") =>
        string.Join(separator, items.Take(most))
        + (items.Count > most ? string.Create(CultureInfo.InvariantCulture, $" and {items.Count - most} more") : "");
}

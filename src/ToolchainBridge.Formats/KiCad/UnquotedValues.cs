using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.KiCad;

/// <summary>
/// What is said of a value such as <c>(name SYS RESET)</c>, which KiCad would have quoted. It is read whole.
/// </summary>
internal static class UnquotedValues
{
    public const string Code = "kicad.unquoted";
    public const string Remedy = "Put each such value in double quotes, or export the file again.";

    /// <summary>A value does not span lines, so the likelier cause is a bracket that was lost.</summary>
    public const string RunsOn = "A value continues past the end of its line. A bracket or a quote may be missing.";

    /// <param name="first">The first such value.</param>
    public static string Message(string first, int count) =>
        $"The value {Errors.Quote(first)} is not in one pair of quotes. "
        + "All of it is read as one value."
        + (count > 1 ? $" The file has {Prose.Count(count - 1, "more such value")}." : "");
}

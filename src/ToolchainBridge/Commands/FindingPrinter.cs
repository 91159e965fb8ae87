using ToolchainBridge.Findings;

namespace ToolchainBridge.Commands;

/// <summary>Prints findings a line each, the gravest first.</summary>
internal static class FindingPrinter
{
    public static void Print(TextWriter writer, IEnumerable<Finding> findings)
    {
        foreach (var finding in findings.OrderByDescending(finding => finding.Severity))
        {
            writer.WriteLine($"{finding.Severity.ToString().ToLowerInvariant()}: {Printable(finding.ToString())} [{finding.Code}]");
        }
    }

    /// <summary>A name from a design must not start a new line or steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}

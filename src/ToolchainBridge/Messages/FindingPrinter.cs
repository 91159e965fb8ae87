using ToolchainBridge.Findings;

namespace ToolchainBridge.Messages;

/// <summary>Prints findings a line each, the gravest first.</summary>
internal static class FindingPrinter
{
    private const int MostErrors = 20;
    private const int MostOthers = 3;

    /// <param name="all">Whether to print each one, however many share its code.</param>
    public static void Print(TextWriter writer, IEnumerable<Finding> findings, bool all = false)
    {
        foreach (var finding in all ? findings.OrderByDescending(finding => finding.Severity) : Fold(findings))
        {
            writer.WriteLine(
                $"{finding.Severity.ToString().ToLowerInvariant()}: {Printable(finding.ToString())} [{finding.Code}]"
            );
        }
    }

    /// <summary>
    /// The gravest first. Where many share a code, the first few stand for them, followed by a count of the rest.
    /// </summary>
    public static IEnumerable<Finding> Fold(IEnumerable<Finding> findings, string advice = "") =>
        findings
            .OrderByDescending(finding => finding.Severity)
            .GroupBy(finding => (finding.Severity, finding.Code))
            .SelectMany(kind =>
            {
                var shown = kind.Key.Severity == Severity.Error ? MostErrors : MostOthers;
                var rest = kind.Count() - shown;
                return rest > 1
                    ? kind.Take(shown)
                        .Append(
                            new Finding(kind.Key.Severity, kind.Key.Code, $"... and {rest} more like this{advice}.")
                        )
                    : kind;
            });

    /// <summary>A name from a design must not start a new line or steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}

using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Bills;

/// <summary>
/// The warnings that both reading and merging bills give. Each is left out where it would name no part.
/// </summary>
internal static class BillFindings
{
    public static IEnumerable<Finding> Unclear(string path, IEnumerable<string> references, string cause) =>
        About(references, parts => new Finding(
            Severity.Warning,
            "bill.fitting-unclear",
            $"{cause}: {parts}. The tests are safe whether or not they are fitted."
        )
        {
            File = path,
            Remedy = "Mark them in the bill, or set them to \"fitted\" or \"unfitted\" in scan.parts.",
        });

    public static IEnumerable<Finding> ListedTwice(string path, IEnumerable<string> references) =>
        About(references, parts => new Finding(
            Severity.Warning,
            "bill.listed-twice",
            $"These references are listed as two different parts, so neither entry is used: {parts}."
        )
        {
            File = path,
            Remedy = "List each part only once, or add the outdated bill to inputs.ignore.",
        });

    private static IEnumerable<Finding> About(IEnumerable<string> references, Func<string, Finding> finding) =>
        references.Distinct().Order(NaturalOrder.Instance).ToList() is [var first, ..] all
            ? [finding(Prose.List(all, most: 12)) with { Part = first }]
            : [];
}

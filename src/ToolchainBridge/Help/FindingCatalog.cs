using System.Text.RegularExpressions;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Help;

/// <summary>
/// Every built-in finding code, with its cause and remedy. They are read from the tables of docs/findings.md, which is
/// embedded in the program, so the manual and <c>tbridge explain</c> cannot disagree.
/// </summary>
internal static partial class FindingCatalog
{
    private const string PageResource = "findings.md";
    private const int MostSuggestions = 3;

    /// <summary>The explanations, sorted by code.</summary>
    public static IReadOnlyList<FindingExplanation> All { get; } = ReadPage();

    /// <summary>Returns null unless the code is spelt exactly as the program reports it.</summary>
    public static FindingExplanation? Find(string code) => All.FirstOrDefault(known => known.Code == code);

    /// <summary>
    /// Returns the few known codes that an unknown one may have been meant as, the most likely first.
    /// </summary>
    public static List<string> Nearest(string code)
    {
        var codes = All.Select(known => known.Code).ToList();
        var inAnyFamily = codes.Where(known => NameInFamily(known) == NameInFamily(code));
        return [.. inAnyFamily.Union(Spelling.Nearest(code, codes)).Take(MostSuggestions)];
    }

    /// <summary>Returns <c>chain-broken</c> for <c>scan.chain-broken</c>.</summary>
    private static string NameInFamily(string code) => code[(code.IndexOf('.', StringComparison.Ordinal) + 1)..];

    private static List<FindingExplanation> ReadPage()
    {
        using var page = new StreamReader(typeof(FindingCatalog).Assembly.GetManifestResourceStream(PageResource)!);
        var rows = TableRow().Matches(page.ReadToEnd());
        return [.. rows.Select(ExplanationOf).OrderBy(row => row.Code, StringComparer.Ordinal)];
    }

    private static FindingExplanation ExplanationOf(Match row) =>
        new(row.Groups["code"].Value, row.Groups["cause"].Value, row.Groups["remedy"].Value);

    [GeneratedRegex(@"^\| `(?<code>[^`]+)` \| (?<cause>[^|\n]+) \| (?<remedy>[^|\n]+) \|\r?$", RegexOptions.Multiline)]
    private static partial Regex TableRow();
}

using System.Text.RegularExpressions;
using ToolchainBridge.Help;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Tests.Help;

/// <summary>
/// Compares docs/findings.md with the source. Every string literal of the form <c>family.name</c> counts as a code,
/// unless it is a file name or is listed here as something else.
/// </summary>
public sealed partial class FindingCatalogTests
{
    /// <summary>The settings keys that the source spells out, and that are not also the codes of findings.</summary>
    private static readonly string[] SettingsKeys =
    [
        "bist.activity",
        "bist.clock",
        "bist.drivers",
        "bist.keep",
        "bist.opcodes",
        "bist.parts",
        "bist.signals",
        "bist.volts",
        "inputs.board",
        "inputs.ipc356",
        "inputs.netlist",
        "probe.heights",
        "probe.machine",
        "probe.mode",
    ];

    private static readonly string[] FileExtensions =
    [
        ".cad",
        ".css",
        ".csv",
        ".db",
        ".html",
        ".ipc",
        ".js",
        ".json",
        ".json5",
        ".jsonc",
        ".lock",
        ".log",
        ".md",
        ".net",
        ".txt",
        ".v",
    ];

    /// <summary>What a meter shows for an open circuit.</summary>
    private const string OverLimitReading = "o.l";

    private static readonly string Page = File.ReadAllText(Path.Join(Repository.Root, "docs", "findings.md"));

    private static readonly List<string> Sources =
    [
        .. SourceFolder
            .Children(Path.Join(Repository.Root, "src"))
            .Append(Path.Join(Repository.Root, "plugins", "ToolchainBridge.Adapters"))
            .SelectMany(SourceFolder.ProjectSources)
            .Select(SourceFolder.Code),
    ];

    private static readonly List<string> CodesOnPage = [.. FindingCatalog.All.Select(row => row.Code)];

    [Fact]
    public void EveryCodeInTheSource_HasARow() =>
        AssertNone(Sources.SelectMany(CodesIn).Except(CodesOnPage), "Give these codes a row in docs/findings.md");

    [Fact]
    public void EveryRow_HasACodeThatIsInTheSource() =>
        AssertNone(CodesOnPage.Except(Sources.SelectMany(CodesIn)), "The source does not report these codes");

    [Fact]
    public void NoCode_IsComposedAtRunTime() =>
        AssertNone(Sources.SelectMany(ComposedCodesIn), "Write each of these codes as one whole string literal");

    [Fact]
    public void EveryRowOfThePage_IsReadOnce()
    {
        var tables = Page.ReplaceLineEndings("\n")
            .Split("\n\n")
            .Where(block => block.StartsWith("| Code |", StringComparison.Ordinal));
        var rows = tables.SelectMany(table => table.TrimEnd().Split('\n').Skip(2));

        Assert.Equal(rows.Select(row => row.Split('`')[1]).Order(StringComparer.Ordinal), CodesOnPage);
        Assert.Distinct(CodesOnPage);
    }

    [Fact]
    public void EveryCauseAndRemedy_IsWholeSentencesThatATerminalCanShow()
    {
        var cells = FindingCatalog.All.SelectMany(row => new[] { row.Cause, row.Remedy });

        Assert.All(cells, cell => Assert.Matches(@"^[A-Z`].* .*\.$", cell));
        Assert.All(cells, cell => Assert.DoesNotContain("](", cell));
    }

    [Fact]
    public void EveryListedSettingsKey_IsAKeyOfTheSettings()
    {
        var keys =
            from section in StrictJson.Options.GetTypeInfo(typeof(DesignSettings)).Properties
            from key in StrictJson.Options.GetTypeInfo(section.PropertyType).Properties
            select $"{section.Name}.{key.Name}";

        Assert.Empty(SettingsKeys.Except(keys));
    }

    [Theory]
    [InlineData("""Error("scan.made-up", "plan.json") with { Setting = "probe.mode" }""", "scan.made-up")]
    [InlineData("""new Finding(Severity.Warning, "probe.mode", cause)""", "probe.mode")]
    [InlineData("""new Finding(Severity.Warning, "plug.net", cause)""", "plug.net")]
    public void CodesIn_SourceWithKeysAndFileNames_FindsOnlyTheCode(string source, string code) =>
        Assert.Equal([code], CodesIn(source));

    [Theory]
    [InlineData("""Warn($"probe.{why.Code}", message)""", true)]
    [InlineData("""place.Error($"adapter.unknown-{noun}", cause)""", true)]
    [InlineData("""Warn("probe." + why.Code, message)""", true)]
    [InlineData("""new(Severity.Error, $"{format}.syntax", cause)""", true)]
    [InlineData("""new(Severity.Error, "scan.bad-setting", $"No {key}.") { Setting = $"scan.{key}" }""", false)]
    [InlineData("""Write($"{name}.svf")""", false)]
    public void ComposedCodesIn_Source_FindsOnlyCodes(string source, bool isComposed) =>
        Assert.Equal(isComposed, ComposedCodesIn(source).Any());

    private static void AssertNone(IEnumerable<string> offenders, string advice)
    {
        var listed = string.Join(", ", offenders);
        Assert.True(listed.Length == 0, $"{advice}: {listed}");
    }

    /// <summary>
    /// A literal that follows a severity is a code, even if it is also a settings key or looks like a file name.
    /// </summary>
    private static IEnumerable<string> CodesIn(string source) =>
        from literal in DottedLiteral().Matches(source)
        let text = literal.Groups["text"].Value
        where literal.Groups["severity"].Success || !IsSomethingElse(text)
        select text;

    private static bool IsSomethingElse(string text) =>
        SettingsKeys.Contains(text) || FileExtensions.Contains(Path.GetExtension(text)) || text == OverLimitReading;

    private static IEnumerable<string> ComposedCodesIn(string source)
    {
        var families = CodesOnPage.Select(code => code.Split('.')[0]).ToHashSet();
        var inAFamily = UnfinishedCode()
            .Matches(source)
            .Where(match => families.Contains(match.Groups["family"].Value));
        return inAFamily.Concat(InterpolationAfterSeverity().Matches(source)).Select(match => match.Value);
    }

    [GeneratedRegex(@"(?<severity>[Ss]everity(\.\w+)?,\s*)?""(?<text>[a-z][a-z0-9-]*\.[a-z][a-z0-9-]*)""")]
    private static partial Regex DottedLiteral();

    /// <summary>Matches <c>$"family.{</c> and <c>"family." +</c>, except as the settings key that a finding is about.</summary>
    [GeneratedRegex(
        @"(?<!Setting = )(\$""(?<family>[a-z0-9-]+)\.[a-z0-9-]*\{|""(?<family>[a-z0-9-]+)\.([a-z0-9-]*-)?""\s*\+)"
    )]
    private static partial Regex UnfinishedCode();

    [GeneratedRegex(@"[Ss]everity(\.\w+)?,\s*\$""[^""\s]*""")]
    private static partial Regex InterpolationAfterSeverity();
}

using System.Text.RegularExpressions;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Delivery;

/// <summary>What a destination demands of a design's results. No release overrides it.</summary>
/// <param name="BlockOn">Codes of findings, and names of <see cref="Groups"/> of them.</param>
internal sealed partial record DeliveryRules(IReadOnlyList<CoverageFloor> Floors, IReadOnlyList<string> BlockOn)
{
    private const string ExportsDisagree = "exports-disagree";
    private const string AnyWarning = "any-warning";

    public static DeliveryRules None { get; } = new([], []);

    public static IReadOnlyList<string> Groups { get; } = [ExportsDisagree, AnyWarning];

    /// <summary>The results that must be known before it can be checked.</summary>
    public Stages Needs =>
        Floors.Aggregate(BlockOn.All(IsKnownOnReading) ? Stages.None : Stages.All, (all, floor) => all | floor.Needs);

    /// <summary>Each rule in a few words, such as <c>scan at least 40%</c>.</summary>
    public IEnumerable<string> Terms =>
        [
            .. Floors.Select(floor =>
                FormattableString.Invariant(
                    $"{(floor.Name.Length == 0 ? "nets" : floor.Name)} at least {floor.Percent}%"
                )
            ),
            .. BlockOn.Select(name => $"blocked by {name}"),
        ];

    public static DeliveryRules Of(IReadOnlyList<DeliverConfig> entries) =>
        new(
            [.. entries.Select(entry => entry.MinCoverage).OfType<CoverageConfig>().SelectMany(FloorsOf).Distinct()],
            [.. entries.SelectMany(entry => entry.BlockOn).Distinct()]
        );

    public static bool HasFormOfCode(string name) => Code().IsMatch(name);

    public static bool IsDisagreement(Finding finding) =>
        finding.Code is "input.nets-differ" or "input.parts-differ" or "input.places-differ";

    /// <summary>An error for each rule that the results break.</summary>
    public IEnumerable<Finding> Check(DesignResults results)
    {
        var coverage = new Lazy<DesignCoverage>(() => DesignCoverage.Of(results));
        var blocked =
            from finding in results.Findings
            let rule = BlockOn.FirstOrDefault(name => Matches(name, finding))
            where rule is not null
            select finding with
            {
                Severity = Severity.Error,
                Message = $"{finding.Message} This destination blocks on \"{rule}\".",
            };
        return [.. Floors.SelectMany(floor => floor.Check(coverage.Value)), .. blocked];
    }

    private static bool IsKnownOnReading(string name) =>
        name == ExportsDisagree || name.StartsWith("input.", StringComparison.Ordinal);

    private static bool Matches(string name, Finding finding) =>
        name switch
        {
            ExportsDisagree => IsDisagreement(finding),
            AnyWarning => finding.Severity >= Severity.Warning,
            _ => finding.Code == name,
        };

    private static IEnumerable<CoverageFloor> FloorsOf(CoverageConfig config)
    {
        (string Name, double? Percent)[] floors =
        [
            ("joints", config.Joints),
            ("scan", config.Scan),
            ("probe", config.Probe),
            ("bist", config.Bist),
            ("", config.Nets),
        ];
        return floors
            .Where(floor => floor.Percent is not null)
            .Select(floor => new CoverageFloor(floor.Name, floor.Percent!.Value));
    }

    [GeneratedRegex(@"^[a-z0-9-]+\.[a-z0-9-]+\z")]
    private static partial Regex Code();
}

using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Settings;

internal sealed record CoverageConfig
{
    [Description("The minimum percentage of solder joints that the scan tests must prove.")]
    [Range(0.0, 100)]
    public double? Joints { get; init; }

    [Description("The minimum percentage of nets that the scan tests must cover.")]
    [Range(0.0, 100)]
    public double? Scan { get; init; }

    [Description("The minimum percentage of nets that the probe test must cover.")]
    [Range(0.0, 100)]
    public double? Probe { get; init; }

    [Description("The minimum percentage of nets that the BIST plan must cover.")]
    [Range(0.0, 100)]
    public double? Bist { get; init; }

    [Description("The minimum percentage of nets that at least one test must cover.")]
    [Range(0.0, 100)]
    public double? Nets { get; init; }
}

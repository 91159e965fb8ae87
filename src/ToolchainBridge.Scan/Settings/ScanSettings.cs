using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan.Patterns;

namespace ToolchainBridge.Scan.Settings;

/// <summary>The <c>scan</c> section of a design's settings.</summary>
public sealed record ScanSettings : CircuitSettings
{
    [Description(
        "The most outputs of a chain that may switch at one update. "
            + "Give a count, or a percentage of the driven nets, such as \"10%\"."
    )]
    public SwitchingLimit Ssol { get; init; } = SwitchingLimit.Share(50);

    [Description(
        "What the interconnect test must find: "
            + "shorts, opens (shorts and opens), or diagnosis (both, and no short can read like a good net)."
    )]
    public CodeCoverage Coverage { get; init; } = CodeCoverage.Diagnosis;

    [Description("How the code words are chosen. The default gives the fewest patterns.")]
    public CodeMethod Method { get; init; } = CodeMethod.Minimal;

    [Description("The test clock in hertz. It is lowered if a device in the chain needs a slower one.")]
    [Range(1, 1e9)]
    public double TckHertz { get; init; } = 1e6;

    [Description("The settings of individual scan devices, by reference.")]
    public IReadOnlyDictionary<string, DeviceSettings> Devices { get; init; } =
        new Dictionary<string, DeviceSettings>();

    [Description(
        "The parts of each chain, from TDI to TDO. "
            + "This replaces automatic tracing, for example when a fixture links separate headers."
    )]
    public IReadOnlyList<IReadOnlyList<string>> Chains { get; init; } = [];

    [Description(
        "The part tests to leave out. Give a test's name, such as sdram-U2, or a part's reference. "
            + "* and ? are wildcards."
    )]
    public IReadOnlyList<string> SkipTests { get; init; } = [];

    [Description(
        "The addresses of I2C parts and Ethernet PHYs whose straps do not show them. "
            + "Give two hexadecimal digits for each reference."
    )]
    public IReadOnlyDictionary<string, string> Addresses { get; init; } = new Dictionary<string, string>();
}

using ToolchainBridge.Findings;

namespace ToolchainBridge.Scan;

/// <summary>The boundary-scan tests of a board.</summary>
public sealed record ScanPlan
{
    /// <summary>Every TAP that was matched to a part, whether or not it is in a usable chain.</summary>
    public IReadOnlyList<ScanDevice> Devices { get; init; } = [];

    /// <summary>The tests of each usable chain.</summary>
    public IReadOnlyList<ChainTest> Chains { get; init; } = [];

    /// <summary>What the tests find on each net of the board.</summary>
    public IReadOnlyList<ScanCoverage> Coverage { get; init; } = [];

    /// <summary>
    /// The solder joints of fitted parts on signal nets that join two pins or more, with the tests that prove each.
    /// </summary>
    public IReadOnlyList<SolderJoint> Joints { get; init; } = [];

    /// <summary>The parts with no model that keep nets out of the tests, those that block the most first.</summary>
    public IReadOnlyList<UnknownPart> UnknownParts { get; init; } = [];

    /// <summary>The memories, serial parts and logic that no test works, each with the reason.</summary>
    public IReadOnlyList<UntestedPart> UntestedParts { get; init; } = [];

    /// <summary>Settings that would raise coverage, the greatest gain first.</summary>
    public IReadOnlyList<ScanSuggestion> Suggestions { get; init; } = [];

    /// <summary>The connectors on which a loopback plug would prove more joints, the greatest gain first.</summary>
    public IReadOnlyList<PlugGain> Plugs { get; init; } = [];

    /// <summary>The guesses made and the faults met while planning.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

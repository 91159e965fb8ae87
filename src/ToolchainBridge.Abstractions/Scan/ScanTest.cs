namespace ToolchainBridge.Scan;

/// <summary>One test of a chain. It starts from any state, and passes by itself on a good board.</summary>
/// <param name="Name">Its name within the chain, such as <c>interconnect</c>.</param>
/// <param name="Steps">Its scans, in order.</param>
public sealed record ScanTest(string Name, IReadOnlyList<ScanStep> Steps)
{
    /// <summary>The name of the test that checks the chain itself.</summary>
    public const string InfrastructureName = "infrastructure";

    /// <summary>The name of the test that checks the nets for shorts.</summary>
    public const string InterconnectName = "interconnect";

    /// <summary>
    /// The kind of part that it works, such as <c>sdram</c>. For the first two tests of a chain, their name.
    /// </summary>
    public string Kind { get; init; } = Name;

    /// <summary>
    /// The parts with no scan that it works, such as the memories of one bus. Empty for the first two tests of a chain.
    /// </summary>
    public IReadOnlyList<string> Parts { get; init; } = [];

    /// <summary>The opens that could make it fail. Empty for the first two tests of a chain.</summary>
    public IReadOnlyList<OpenSuspect> Suspects { get; init; } = [];

    /// <summary>What whoever plays it must know, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];
}

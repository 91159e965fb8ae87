namespace ToolchainBridge.Scan;

/// <summary>The tests of one scan chain. Each starts and ends in Test-Logic-Reset.</summary>
public sealed record ChainTest
{
    /// <summary>The chain's name: the reference of the part nearest TDI.</summary>
    public string Name => Devices[0].Part;

    /// <summary>The TAPs, from TDI to TDO.</summary>
    public required IReadOnlyList<ScanDevice> Devices { get; init; }

    /// <summary>
    /// What the fixture must do while the tests run, such as holding a compliance pin, a sentence each.
    /// </summary>
    public IReadOnlyList<string> FixtureNotes { get; init; } = [];

    /// <summary>The clock rate that the tests ask for.</summary>
    public double TckHertz { get; init; }

    /// <summary>Checks the chain itself, and drives nothing.</summary>
    public required IReadOnlyList<ScanStep> Infrastructure { get; init; }

    /// <summary>Checks the nets.</summary>
    public required IReadOnlyList<ScanStep> Interconnect { get; init; }

    /// <summary>The tests that follow those two, in the order in which they are to be played.</summary>
    public IReadOnlyList<ScanTest> FurtherTests { get; init; } = [];

    /// <summary>
    /// Every test in playing order: <see cref="Infrastructure"/>, <see cref="Interconnect"/>, then the further ones.
    /// </summary>
    public IReadOnlyList<ScanTest> Tests =>
        [
            new(ScanTest.InfrastructureName, Infrastructure),
            new(ScanTest.InterconnectName, Interconnect),
            .. FurtherTests,
        ];

    /// <summary>
    /// The nodes that the chain's pins are on, with what each pin does in <see cref="Interconnect"/>.
    /// </summary>
    public IReadOnlyList<ScanNode> Nodes { get; init; } = [];

    /// <summary>The most outputs that may switch at one update.</summary>
    public int SwitchingLimit { get; init; }

    /// <summary>The number of nodes that carry a code word.</summary>
    public int CodedNodes { get; init; }

    /// <summary>The number of patterns in the code, without the steps that enable and release the drivers.</summary>
    public int CodePatterns { get; init; }

    /// <summary>
    /// The number of patterns that the conventional method needs for as many nodes under the same limit.
    /// </summary>
    public int ConventionalPatterns { get; init; }

    /// <summary>
    /// The fewest patterns that a code of the same coverage could have. For diagnosis, this is proved for words of
    /// equal weight.
    /// </summary>
    public int LowerBound { get; init; }

    /// <summary>How long all its tests take to shift at <see cref="TckHertz"/>.</summary>
    public TimeSpan Duration { get; init; }
}

using System.ComponentModel;

namespace ToolchainBridge.Diagnosis;

/// <summary>
/// All that it takes to name the faults behind a player's log of one chain, with no design files. See
/// <see cref="DiagnosisFile"/>.
/// </summary>
/// <param name="Fingerprint">Names the scans of all its tests by their content.</param>
/// <param name="Taps">The TAPs, from TDO to TDI, which is the order in which their bits are shifted out.</param>
/// <param name="Infrastructure">The infrastructure test.</param>
/// <param name="Interconnect">The interconnect test.</param>
/// <param name="Nodes">The nodes that the interconnect test drives or reads.</param>
/// <param name="Places">The pads of those nodes, of the TAPs and of the suspects of the further tests.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record DiagnosisData(
    string Fingerprint,
    IReadOnlyList<TapData> Taps,
    TestData Infrastructure,
    TestData Interconnect,
    IReadOnlyList<NodeData> Nodes,
    IReadOnlyList<Place> Places
)
{
    /// <summary>The tests that follow those two, in playing order.</summary>
    public IReadOnlyList<TestData> FurtherTests { get; init; } = [];

    /// <summary>Every test in playing order.</summary>
    public IReadOnlyList<TestData> Tests => [Infrastructure, Interconnect, .. FurtherTests];
}

namespace ToolchainBridge.Diagnosis;

/// <summary>
/// All that it takes to name the faults behind a player's log of one chain, with no design files. See <see cref="DiagnosisFile"/>.
/// </summary>
/// <param name="Fingerprint">Names the scans of both tests by their content.</param>
/// <param name="Taps">The TAPs, from TDO to TDI, which is the order in which their bits are shifted out.</param>
/// <param name="Infrastructure">The infrastructure test.</param>
/// <param name="Interconnect">The interconnect test.</param>
/// <param name="Nodes">The nodes that the interconnect test drives or reads.</param>
/// <param name="Places">The pads of those nodes and of the TAPs.</param>
public sealed record DiagnosisData(
    string Fingerprint,
    IReadOnlyList<TapData> Taps,
    TestData Infrastructure,
    TestData Interconnect,
    IReadOnlyList<NodeData> Nodes,
    IReadOnlyList<Place> Places
);

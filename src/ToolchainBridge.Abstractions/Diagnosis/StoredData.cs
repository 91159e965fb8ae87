namespace ToolchainBridge.Diagnosis;

/// <summary><see cref="DiagnosisData"/> as version 2 of its file holds it.</summary>
/// <remarks>The tests stand in playing order: infrastructure, interconnect, then the further ones.</remarks>
internal sealed record StoredData(
    string Fingerprint,
    IReadOnlyList<TapData> Taps,
    IReadOnlyList<StoredTest> Tests,
    IReadOnlyList<NodeData> Nodes,
    IReadOnlyList<Place> Places
)
{
    public static StoredData Of(DiagnosisData data) =>
        new(data.Fingerprint, data.Taps, [.. data.Tests.Select(StoredTest.Of)], data.Nodes, data.Places);

    /// <exception cref="FormatException">It is damaged.</exception>
    public DiagnosisData Unpack() =>
        Packing.Unpack(Tests, test => test.Unpack()) is [var infrastructure, var interconnect, .. var further]
            ? new DiagnosisData(Fingerprint, Taps, infrastructure, interconnect, Nodes, Places)
            {
                FurtherTests = further,
            }
            : throw new FormatException("A chain has at least two tests.");
}

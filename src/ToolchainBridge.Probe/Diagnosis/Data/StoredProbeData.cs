namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>
/// <see cref="ProbeData"/> as its file holds it. Steps name pads by their place in the list, so the size is linear.
/// </summary>
/// <param name="Route">Its <see cref="ProbeData.Fingerprint"/>.</param>
internal sealed record StoredProbeData(
    int Version,
    string Route,
    RetestRules Retest,
    IReadOnlyList<TestPad> Pads,
    IReadOnlyList<StoredProbeStep> Screen,
    IReadOnlyList<StoredProbeStep> Program
)
{
    public const int CurrentVersion = 1;

    /// <summary>The names of the copper layers from top to bottom, where there are <see cref="Tracks"/>.</summary>
    public IReadOnlyList<string> Layers { get; init; } = [];

    public IReadOnlyList<StoredTrack> Tracks { get; init; } = [];
}

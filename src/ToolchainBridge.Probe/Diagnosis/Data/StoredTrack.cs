namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>A track as <see cref="StoredProbeData"/> holds it.</summary>
/// <param name="Path">Its centre line as x, y, x, y and so on.</param>
internal sealed record StoredTrack(string Net, int Layer, IReadOnlyList<double> Path);

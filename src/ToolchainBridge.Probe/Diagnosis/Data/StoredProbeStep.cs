using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>A <see cref="TestStep"/> whose pads are indexes into <see cref="StoredProbeData.Pads"/>.</summary>
internal sealed record StoredProbeStep(int First, int? Second = null, Sides Route = Sides.None, double LimitOhms = 0);

using ToolchainBridge.Probe.Machines;

namespace ToolchainBridge.Probe.Jobs;

/// <summary>
/// One way to make a measurement: the pads of the left and the right probe, and the step that they make.
/// </summary>
internal sealed record PadChoice(PadTarget Left, PadTarget Right, ProbeConfiguration Configuration);

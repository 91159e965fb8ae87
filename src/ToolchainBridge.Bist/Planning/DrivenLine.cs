using ToolchainBridge.Bist.Activity;

namespace ToolchainBridge.Bist.Planning;

/// <summary>A path with its place in the walking patterns, and what its generator sends on it.</summary>
internal sealed record DrivenLine(TestedPath Path, int Turn, LineTrace Trace, LineActivity Activity);

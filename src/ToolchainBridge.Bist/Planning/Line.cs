using ToolchainBridge.Bist.Activity;

namespace ToolchainBridge.Bist.Planning;

/// <summary>A link with its place in the walking patterns, and what its generator sends on it.</summary>
internal sealed record Line(Link Link, int Turn, LineTrace Trace, LineActivity Activity);

using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Planning;

/// <summary>A node that BIST tests: its one driver, and a receiver on each other part that can read it.</summary>
internal sealed record TestedPath(Interconnect Node, InterconnectPin Driver, IReadOnlyList<InterconnectPin> Receivers);

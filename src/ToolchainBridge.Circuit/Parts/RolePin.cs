using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>
/// A pin of a modelled part with its role. A pin that the exports leave out, as netlists do unconnected ones, is on no
/// net.
/// </summary>
public sealed record RolePin(Pin Pin, Role Role);

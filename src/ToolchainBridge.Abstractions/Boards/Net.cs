namespace ToolchainBridge.Boards;

/// <summary>Pins that copper joins.</summary>
/// <param name="Name">The name as the export spells it, such as <c>/bus/R{slash}~{W}</c>.</param>
/// <param name="Pins">The pins on it; empty when it has only vias.</param>
public sealed record Net(string Name, IReadOnlyList<Pin> Pins);

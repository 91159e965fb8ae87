using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>
/// A resistor from one of a node's nets to a supply. <paramref name="Ohms"/> is null when the exports do not show it.
/// </summary>
public sealed record Pull(string Part, string Net, Supply Supply, double? Ohms);

using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>
/// One resistive element between two pins. <paramref name="Ohms"/> is null when the exports do not show it.
/// </summary>
public sealed record Resistor(Pin One, Pin Other, double? Ohms);

using ToolchainBridge.Boards;

namespace ToolchainBridge.Scan.Nets;

/// <summary>One resistive element between two pins. <paramref name="Ohms"/> is null when the exports do not show it.</summary>
internal sealed record Resistor(Pin One, Pin Other, double? Ohms);

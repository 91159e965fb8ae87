using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>
/// A part through which a node can affect another without being one with it: a large resistor, capacitor, diode,
/// transistor or switch.
/// </summary>
/// <param name="Pin">The part's pin on this node.</param>
/// <param name="FarPin">Its pin on the other.</param>
/// <param name="Value">Ohms or farads, where the part has such a value and states it.</param>
public sealed record Coupling(PartKind Kind, Pin Pin, Pin FarPin, Node Far, double? Value = null);

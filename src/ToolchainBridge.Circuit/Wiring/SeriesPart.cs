using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>
/// What joins two nets of a node: a series part, or a one-way link from the settings. A resistor of unknown value
/// (null) may be a short or no path at all: its nets are never driven apart, and no level is expected across it.
/// </summary>
public sealed record SeriesPart(Pin From, Pin To, double? Ohms, bool IsOneWay = false);

using ToolchainBridge.Bist.Targets;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>The pin, or the differential pair of pins, at which a part receives the test clock.</summary>
/// <param name="Negative">Null for a single-ended clock.</param>
internal sealed record ClockConnection(LogicPin Positive, LogicPin? Negative);

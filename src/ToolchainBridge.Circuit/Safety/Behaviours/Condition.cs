using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>
/// That a pin is at a level (true is high). The level is null where a pin's name does not give its polarity.
/// </summary>
public readonly record struct Condition(Pin Pin, bool? Level)
{
    public Condition Opposite() => this with { Level = !Level };
}

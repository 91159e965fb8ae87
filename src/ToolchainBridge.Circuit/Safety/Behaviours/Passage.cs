using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>
/// A path through an analogue switch or a level shifter, which joins two pins while all its enables hold.
/// </summary>
public sealed record Passage(Pin Near, Pin Far, IReadOnlyList<Condition> Enables)
{
    public Passage Reversed => this with { Near = Far, Far = Near };
}

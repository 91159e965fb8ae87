namespace ToolchainBridge.Simulation.Wires;

/// <summary>What a part does when one of the wires that it watches changes.</summary>
/// <param name="hasState">
/// Whether it remembers, and so must see only levels that the logic before it has settled on.
/// </param>
internal sealed class Reaction(Action react, bool hasState)
{
    public Action React => react;

    public bool HasState => hasState;

    public bool IsDue { get; set; }
}

namespace ToolchainBridge.Simulation.Wires;

/// <summary>Wires that conductors or shorts join, whose levels must be worked out together.</summary>
/// <param name="due">Where it queues up when something on it changes.</param>
internal sealed class WireGroup(
    IReadOnlyList<SimulatedWire> wires,
    IReadOnlyList<InjectedShort> bridges,
    Queue<WireGroup> due
)
{
    public IReadOnlyList<SimulatedWire> Wires => wires;

    public IReadOnlyList<InjectedShort> Bridges => bridges;

    public bool IsDue { get; set; }

    /// <summary>How often it has been worked out in the update that is under way.</summary>
    public int Passes { get; set; }

    public void MarkChanged()
    {
        if (!IsDue)
        {
            IsDue = true;
            due.Enqueue(this);
        }
    }
}

namespace ToolchainBridge.Simulation.Wires;

/// <summary>The copper of one net, or a pin that is on none.</summary>
internal sealed class SimulatedWire(string name)
{
    public string Name => name;

    public Signal Signal { get; set; }

    public bool? Level => Signal.Level;

    /// <summary>Its level before the update that is under way.</summary>
    public bool? Before { get; set; }

    /// <summary>Whether nothing drives or pulls it.</summary>
    public bool IsFloating { get; set; }

    /// <summary>Whether it is a supply, whose <see cref="Forced"/> level nothing on the board changes.</summary>
    public bool IsSupply { get; set; }

    /// <summary>The level that a supply or a fault holds it at, whatever drives it.</summary>
    public Signal? Forced { get; set; }

    /// <summary>The level that it takes while it floats; null when it keeps its last one.</summary>
    public Signal? DriftsTo { get; set; }

    /// <summary>The level that it keeps when its last one is not known; null for noise.</summary>
    public bool? InitialLevel { get; set; }

    public List<OutputStage> Outputs { get; } = [];

    public List<CurrentPath> Conductors { get; } = [];

    public List<Reaction> Reactions { get; } = [];

    public WireGroup? Group { get; set; }

    /// <summary>What pulls it low and high, as last worked out.</summary>
    public PullStrength Down { get; set; }

    /// <inheritdoc cref="Down"/>
    public PullStrength Up { get; set; }

    /// <summary>This wire and all that some conductors join to it, short of the supplies.</summary>
    public List<SimulatedWire> JoinedBy(Func<CurrentPath, bool> joins)
    {
        List<SimulatedWire> wires = [this];
        HashSet<SimulatedWire> seen = [this];
        for (var index = 0; index < wires.Count && !IsSupply; index++)
        {
            var wire = wires[index];
            wires.AddRange(
                wire.Conductors.Where(joins)
                    .Select(next => next.Beyond(wire))
                    .Where(far => !far.IsSupply && seen.Add(far))
            );
        }

        return wires;
    }
}

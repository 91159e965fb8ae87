namespace ToolchainBridge.Simulation.Wires;

/// <summary>An injected short between signals, each of which may have several wires.</summary>
/// <param name="Winner">The level that wins where the drivers disagree.</param>
/// <param name="FirstDominates">Whether the first signal wins instead, while it is driven.</param>
internal sealed record InjectedShort(
    IReadOnlyList<IReadOnlyList<SimulatedWire>> Members,
    bool Winner,
    bool FirstDominates
)
{
    public IEnumerable<SimulatedWire> Wires => Members.SelectMany(member => member);

    /// <summary>The level of all its wires, from what pulls on each as if there were no short.</summary>
    public Signal Outcome()
    {
        var driven = Members
            .Select(member => member[0])
            .Where(IsDriven)
            .Select(wire => PullStrength.Outcome(wire.Down, wire.Up))
            .ToList();
        if (driven.Count == 0)
        {
            var down = Wires.Aggregate(PullStrength.None, (all, wire) => all.With(wire.Down));
            var up = Wires.Aggregate(PullStrength.None, (all, wire) => all.With(wire.Up));
            return PullStrength.Outcome(down, up);
        }

        if (FirstDominates && IsDriven(Members[0][0]))
        {
            return driven[0];
        }

        return driven.Aggregate((one, other) => Winner ? one | other : one & other);
    }

    private static bool IsDriven(SimulatedWire wire) => wire.Down.IsDriven || wire.Up.IsDriven;
}

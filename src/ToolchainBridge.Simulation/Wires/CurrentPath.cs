namespace ToolchainBridge.Simulation.Wires;

/// <summary>A path between two wires: copper, a resistor, a diode, or a switch of any kind.</summary>
internal sealed class CurrentPath(SimulatedWire from, SimulatedWire to, double ohms)
{
    public SimulatedWire From => from;

    public SimulatedWire To => to;

    public double Resistance => ohms;

    /// <summary>High while it conducts, and unknown while it may.</summary>
    public Signal Closed { get; private set; } = Signal.High;

    /// <summary>Whether current flows only from <see cref="From"/> to <see cref="To"/>, as in a diode.</summary>
    public bool IsOneWay { get; init; }

    /// <summary>Whether it is meant to carry current between two levels, as an LED is.</summary>
    public bool IsLoad { get; init; }

    /// <summary>Whether it lies across a differential pair, whose halves are meant to differ.</summary>
    public bool IsTermination { get; set; }

    /// <summary>The level that it passes only in part, as an N-channel transistor does a high.</summary>
    public bool? WeakLevel { get; init; }

    /// <summary>
    /// The selector whose way it is. A selector closes one way at a time, so no path leads through two.
    /// </summary>
    public object? Selector { get; init; }

    /// <summary>Whether it is there at all times and joins two nets into one signal.</summary>
    public bool IsSeries { get; init; }

    /// <summary>Whether the design leaves open if it is there or closed, as with a jumper.</summary>
    public bool IsUncertain { get; init; }

    public SimulatedWire Beyond(SimulatedWire wire) => wire == from ? to : from;

    /// <summary>
    /// Whether a level on one of its wires, which came there through <paramref name="last"/>, may act on the other.
    /// </summary>
    public bool MayPass(SimulatedWire start, bool level, CurrentPath? last) =>
        Closed.Level != false
        && (!IsOneWay || level == (start == from))
        && (Selector is null || Selector != last?.Selector);

    public void Close(Signal closed)
    {
        if (closed != Closed)
        {
            Closed = closed;
            from.Group?.MarkChanged();
            to.Group?.MarkChanged();
        }
    }
}

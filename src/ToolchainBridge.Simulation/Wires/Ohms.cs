namespace ToolchainBridge.Simulation.Wires;

/// <summary>The resistances that rank what acts on a wire.</summary>
internal static class Ohms
{
    /// <summary>An output stage, or a switch that is on.</summary>
    public const double Driver = 5;

    /// <summary>Up to this, a net is tied to a supply.</summary>
    public const double Tie = 20;

    /// <summary>Up to this, two nets are one signal, which only one level may be driven onto.</summary>
    public const double Series = 1e3;

    /// <summary>A pull inside a chip.</summary>
    public const double WeakPull = 50e3;

    /// <summary>The most that a resistor of unknown value is assumed to have.</summary>
    public const double LargestResistor = 1e6;

    /// <summary>The leakage that takes a cut wire to the level that its fault names.</summary>
    public const double Leak = 1e9;

    /// <summary>The charge by which a floating wire keeps its level.</summary>
    public const double Charge = 1e10;
}

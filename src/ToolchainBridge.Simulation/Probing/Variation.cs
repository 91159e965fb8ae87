namespace ToolchainBridge.Simulation.Probing;

/// <summary>
/// How simulated boards and their readings differ from each other. The defaults are assumed, not measured.
/// </summary>
public sealed record Variation
{
    public static Variation None { get; } =
        new()
        {
            Scale = 0,
            Net = 0,
            MeterPicofarads = 0,
        };

    /// <summary>
    /// The most by which all of a board's capacitances are larger or smaller, as with a thicker laminate.
    /// </summary>
    public double Scale { get; init; } = 0.05;

    /// <summary>
    /// The standard deviation of each net's capacitance beyond that, as a share of it, as from etching.
    /// </summary>
    public double Net { get; init; } = 0.005;

    /// <summary>The standard deviation of each reading.</summary>
    public double MeterPicofarads { get; init; } = 0.003;
}

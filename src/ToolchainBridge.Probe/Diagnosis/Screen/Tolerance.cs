namespace ToolchainBridge.Probe.Diagnosis.Screen;

/// <summary>
/// How far a good board's reading may lie from what is expected: a share of that, and a floor for the meter's noise.
/// </summary>
public sealed record Tolerance(double Percent, double FloorPicofarads)
{
    /// <summary>
    /// The least that is learnt, however alike the good boards are. It is assumed, and was not measured on a prober.
    /// </summary>
    public static Tolerance Least { get; } = new(3, 0.02);

    public double At(double picofarads) => FloorPicofarads + (Percent / 100 * Math.Abs(picofarads));
}

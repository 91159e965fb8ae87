namespace ToolchainBridge.Simulation.Wires;

/// <summary>
/// How strongly a wire is pulled towards one level, as the least resistance to a source of that level.
/// </summary>
/// <param name="SureOhms">Of the sources and paths that are certain.</param>
/// <param name="PossibleOhms">Of all that there may be.</param>
/// <param name="IsByTest">Whether the test caused the strongest certain one.</param>
internal readonly record struct PullStrength(double SureOhms, double PossibleOhms, bool IsByTest)
{
    /// <summary>A divider of this ratio gives 70% of the supply, which a CMOS input needs.</summary>
    private const double WinningRatio = 7.0 / 3;

    public static readonly PullStrength None = new(double.PositiveInfinity, double.PositiveInfinity, false);

    /// <summary>Whether an output, and not just a resistor or a charge, may be among the sources.</summary>
    public bool IsDriven { get; init; }

    public static Signal Outcome(PullStrength down, PullStrength up)
    {
        if (up.Beats(down.PossibleOhms))
        {
            return new Signal(true, up.IsByTest);
        }

        return down.Beats(up.PossibleOhms) ? new Signal(false, down.IsByTest) : Signal.Unknown;
    }

    public bool Beats(double ohms) => SureOhms * WinningRatio < ohms;

    /// <summary>The stronger of the two in each respect.</summary>
    public PullStrength With(PullStrength other) =>
        (other.SureOhms < SureOhms ? other : this) with
        {
            PossibleOhms = Math.Min(PossibleOhms, other.PossibleOhms),
            IsDriven = IsDriven || other.IsDriven,
        };
}

using ToolchainBridge.Probe.Diagnosis.Data;

namespace ToolchainBridge.Probe.Diagnosis.Screen;

/// <summary>Estimates that a few faults among the readings cannot move. An overrange is an infinite reading.</summary>
internal static class Statistics
{
    /// <summary>A board whose capacitances are all further off than this was measured in another way.</summary>
    public const double MostScale = 1.25;

    /// <summary>With fewer nets, one fault could move the median and so hide itself.</summary>
    private const int FewestNetsToScale = 10;

    /// <summary>A normal distribution's standard deviation over its median absolute deviation.</summary>
    private const double DeviationsPerMedian = 1.4826;

    public static double Median(IEnumerable<double> values)
    {
        var sorted = values.Order().ToList();
        return (sorted[(sorted.Count - 1) / 2] + sorted[sorted.Count / 2]) / 2;
    }

    /// <summary>The standard deviation of differences that scatter about zero; 0 when there are none.</summary>
    public static double Deviation(IEnumerable<double> differences) =>
        DeviationsPerMedian * Median(differences.Where(double.IsFinite).Select(Math.Abs).DefaultIfEmpty(0));

    /// <summary>
    /// The factor by which all of a board's capacitances differ, as with a thicker laminate: the median over the larger
    /// half of its nets, where the meter's noise counts least. It is 1 where there are too few.
    /// </summary>
    public static double Scale(
        IReadOnlyList<TestStep> steps,
        IReadOnlyList<double> expected,
        IReadOnlyList<double?> readings
    )
    {
        var usable = Enumerable
            .Range(0, steps.Count)
            .Where(step =>
                expected[step] is > 0 and < double.PositiveInfinity && readings[step] is < double.PositiveInfinity
            )
            .DistinctBy(step => steps[step].First.Net)
            .OrderByDescending(step => expected[step])
            .ToList();
        return usable.Count < FewestNetsToScale
            ? 1
            : Median(usable.Take((usable.Count + 1) / 2).Select(step => readings[step]!.Value / expected[step]));
    }

    public static bool IsPlausible(double scale) => scale is >= 1 / MostScale and <= MostScale;

    /// <summary>
    /// Whether so many nets differ that the readings are of something else, and not of a board with faults.
    /// </summary>
    public static bool AreTooMany(int differing, int nets) => differing > Math.Max(6, nets / 4);

    public static bool AreWithin(double one, double other, double tolerance) =>
        one == other || Math.Abs(one - other) <= tolerance;

    public static string Show(double picofarads) =>
        double.IsFinite(picofarads) ? FormattableString.Invariant($"{picofarads:0.00#} pF") : "an overrange";
}

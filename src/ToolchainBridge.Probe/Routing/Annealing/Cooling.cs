namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// Temperatures, in mean edges. The tour's large shape sets between hot and warm, which get most of the work; its
/// details set from there to cold. Each stage falls geometrically.
/// </summary>
internal sealed class Cooling(double hot, double warm, double cold)
{
    private const double FirstStage = 0.7;

    /// <summary>
    /// A stage has 2 to this power steps, so that square roots alone give the factor, the same on every system.
    /// </summary>
    private const int Halvings = 6;

    private const int Steps = 1 << Halvings;

    private readonly double[] _steps = [.. Stage(hot, warm), .. Stage(warm, cold)];

    /// <summary>An annealing may be cut into equal parts, of which only one is run.</summary>
    public int Parts { get; init; } = 1;

    /// <summary>That one, from 0.</summary>
    public int Part { get; init; }

    /// <param name="done">From 0 up to, but not including, 1.</param>
    public double At(double done)
    {
        done = (Part + done) / Parts;
        return _steps[
            (int)(Steps * (done < FirstStage ? done / FirstStage : 1 + ((done - FirstStage) / (1 - FirstStage))))
        ];
    }

    private static IEnumerable<double> Stage(double from, double to)
    {
        var factor = Enumerable.Range(0, Halvings).Aggregate(to / from, (ratio, _) => Math.Sqrt(ratio));
        for (var step = 0; step < Steps; step++)
        {
            yield return from *= factor;
        }
    }
}

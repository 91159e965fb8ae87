using ToolchainBridge.Boards;
using ToolchainBridge.Probe.Access;
using static System.FormattableString;

namespace ToolchainBridge.Probe.Diagnosis.Data;

/// <summary>A step of a route, a program or a retest.</summary>
/// <param name="Route">The side whose route it is in; <see cref="Sides.None"/> in a program or a retest.</param>
/// <param name="Number">From 1 in each route, program or retest.</param>
/// <param name="Second">Null for a reading of capacitance, which takes one probe.</param>
/// <param name="LimitOhms">With two probes, the most for continuity, and the least for isolation.</param>
public sealed record TestStep(Sides Route, int Number, TestPad First, TestPad? Second = null, double LimitOhms = 0)
{
    public bool IsIsolation => Second is not null && Second.Net != First.Net;

    public string Name =>
        Route == Sides.None ? Invariant($"step {Number}") : Invariant($"step {Number} of the {PadNames.Of(Route)}");

    /// <summary>
    /// Whether a resistance that is known to lie between two bounds passes; null when the limit lies between them.
    /// </summary>
    public bool? Passes(double atLeast, double atMost)
    {
        bool IsWithinLimit(double ohms) => IsIsolation ? ohms >= LimitOhms : ohms <= LimitOhms;

        // A meter that shows ">10" or "<10" has ruled out the 10 itself.
        var (low, high) =
            atLeast < atMost ? (Math.BitIncrement(atLeast), Math.BitDecrement(atMost)) : (atLeast, atMost);
        return IsWithinLimit(low) == IsWithinLimit(high) ? IsWithinLimit(low) : null;
    }
}

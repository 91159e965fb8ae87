using System.Numerics;
using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Generators;

/// <summary>What a generator may use, for each 8 lines, and how long it runs.</summary>
public sealed record GeneratorRequest(int Gates, int FlipFlops, int Cycles)
{
    /// <summary>
    /// How many segments on other parts come before this generator's, so that no two on a board run in step.
    /// </summary>
    internal int FirstSegment { get; init; }

    /// <summary>
    /// The LFSR length with which no pattern repeats within a run, and which feeds every variable of a truth table.
    /// </summary>
    internal int Degree => Math.Max(Toggles.EnableChain.Variables, BitOperations.Log2((uint)Cycles) + 1);

    /// <summary>Steps of the golden ratio spread any number of segments evenly over an LFSR's period.</summary>
    internal ulong Seed(Polynomial polynomial, int segment) =>
        polynomial.Power(((ulong)(FirstSegment + segment + 1) * 0x9E3779B97F4A7C15) >> (64 - polynomial.Degree));
}

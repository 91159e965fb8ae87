using ToolchainBridge.Designs;

namespace ToolchainBridge.Simulation.Chains;

internal static class Noise
{
    /// <summary>
    /// A level that could be either. A test that compares one fails, as it sooner or later would on a real board.
    /// </summary>
    public static bool NextBit(this SeededRandom random) => random.Next(2) == 1;
}

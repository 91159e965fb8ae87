using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>
/// Finds the resistors across differential pairs, which are meant to have opposite levels at their ends.
/// </summary>
internal static class Terminations
{
    /// <summary>Half of the least termination in use, since one may be split in two.</summary>
    private const double LeastOhms = 35;

    public static void Mark(RecognisedPart part, Network network)
    {
        foreach (var stem in (Stem[])[Stem.Clk, Stem.Dqs])
        {
            foreach (var pair in part.Pins(stem).GroupBy(pin => (pin.Role.Unit, pin.Role.Index), pin => pin.Pin))
            {
                if (pair.ToList() is [var positive, var negative])
                {
                    Mark(positive, negative, network);
                }
            }
        }
    }

    public static void Mark(Pin positive, Pin negative, Network network)
    {
        var joined = network[positive].JoinedBy(conductor => conductor.IsSeries);
        if (joined.Contains(network[negative]))
        {
            foreach (var conductor in joined.SelectMany(wire => wire.Conductors).Where(conductor => conductor.IsSeries))
            {
                conductor.IsTermination = conductor.Resistance >= LeastOhms;
            }
        }
    }
}

using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe.Diagnosis.Data;

namespace ToolchainBridge.Probe.Diagnosis.Faults;

/// <summary>Where the pads of nets come closest, which is where a short is looked for first.</summary>
internal static class PadGaps
{
    /// <summary>The closest two pads on one side, or failing those on any.</summary>
    public static Gap Between(ProbeData data, string net, string other)
    {
        var (from, to) = data.PadsOf[net]
            .SelectMany(_ => data.PadsOf[other], (one, another) => (One: one, Other: another))
            .MinBy(pair =>
                ((pair.One.Copper & pair.Other.Copper) == Sides.None, pair.One.Position.DistanceTo(pair.Other.Position))
            );
        return new Gap(from.Place, to.Place, Math.Round(from.Position.DistanceTo(to.Position), 3));
    }

    /// <summary>Other nets, the one whose pads come closest first.</summary>
    public static List<string> ByDistance(ProbeData data, string net, IEnumerable<string> others) =>
        [.. others.Where(other => other != net).OrderBy(other => Between(data, net, other).Distance)];
}

using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>A node with the traces of its pins.</summary>
internal sealed class TracedNode
{
    private TracedNode(NodeData data, Trace[] pins)
    {
        Data = data;
        Pins = pins;
        Trace = Trace.Union(pins);
    }

    public NodeData Data { get; }

    /// <summary>In the order of the node's pins.</summary>
    public Trace[] Pins { get; }

    public Trace Trace { get; }

    /// <summary>Its nets, or its pin where it has none.</summary>
    public string Name => Data.Nets.Count > 0 ? string.Join(" + ", Data.Nets) : Data.Pins[0].Name;

    public static List<TracedNode> Of(PlayedTest played)
    {
        var scans = played.Test.Scans;
        var wanted = scans
            .Select(
                (scan, index) => scan.Register != ScannedRegister.Instruction && played.Shows(index) ? scan.Tdo : ""
            )
            .ToList();
        var read = wanted
            .Select((bits, index) => played.Failures.ContainsKey(index) ? played.Bits(index) : bits)
            .ToList();
        return [.. played.Data.Nodes.Select(node => new TracedNode(node, [.. node.Pins.Select(Follow)]))];

        Trace Follow(PinData pin)
        {
            var bit = pin.ReadBit ?? int.MaxValue;
            var low = BitSet.Of(scans.Count, scan => bit < wanted[scan].Length && wanted[scan][bit] == '0');
            var high = BitSet.Of(scans.Count, scan => bit < wanted[scan].Length && wanted[scan][bit] == '1');
            var wrong =
                (low | high)
                & BitSet.Of(scans.Count, scan => bit < wanted[scan].Length && wanted[scan][bit] != read[scan][bit]);
            return new Trace(
                DroveLow: BitSet.Of(scans.Count, scan => pin.Drives?[scan] == '0'),
                DroveHigh: BitSet.Of(scans.Count, scan => pin.Drives?[scan] == '1'),
                SawLow: low ^ wrong,
                SawHigh: high ^ wrong,
                WantedLow: low,
                WantedHigh: high,
                Wrong: wrong
            );
        }
    }
}

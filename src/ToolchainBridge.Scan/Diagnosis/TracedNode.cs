using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>A node with the traces of its pins.</summary>
internal sealed class TracedNode
{
    private TracedNode(NodeData data, Trace[] pins) => (Data, Pins, Trace) = (data, pins, Trace.Union(pins));

    public NodeData Data { get; }

    /// <summary>In the order of the node's pins.</summary>
    public Trace[] Pins { get; }

    public Trace Trace { get; }

    /// <summary>Its nets, or its pin where it has none.</summary>
    public string Name => Data.Nets.Count > 0 ? string.Join(" + ", Data.Nets) : Data.Pins[0].Name;

    public static List<TracedNode> Of(Reading reading)
    {
        var scans = reading.Test.Scans;
        var wanted = scans
            .Select((scan, index) => scan.Register != ScannedRegister.Instruction && reading.Shows(index) ? scan.Tdo : "")
            .ToList();
        var read = wanted.Select((bits, index) => reading.Failures.ContainsKey(index) ? reading.Bits(index) : bits).ToList();
        return [.. reading.Data.Nodes.Select(node => new TracedNode(node, [.. node.Pins.Select(Follow)]))];

        Trace Follow(PinData pin)
        {
            var bit = pin.ReadBit ?? int.MaxValue;
            var low = BitSet.Of(scans.Count, scan => bit < wanted[scan].Length && wanted[scan][bit] == '0');
            var high = BitSet.Of(scans.Count, scan => bit < wanted[scan].Length && wanted[scan][bit] == '1');
            var wrong = (low | high) & BitSet.Of(scans.Count, scan => bit < wanted[scan].Length && wanted[scan][bit] != read[scan][bit]);
            return new Trace(
                BitSet.Of(scans.Count, scan => pin.Drives?[scan] == '0'),
                BitSet.Of(scans.Count, scan => pin.Drives?[scan] == '1'),
                low ^ wrong,
                high ^ wrong,
                low,
                high,
                wrong
            );
        }
    }
}

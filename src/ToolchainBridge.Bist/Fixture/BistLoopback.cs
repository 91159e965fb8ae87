using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>The wires of <c>scan.wires</c>. Across one, a part can read what it drives itself.</summary>
internal sealed class BistLoopback
{
    private readonly HashSet<Node> _nodes = [];

    public BistLoopback(BoardCircuit circuit)
    {
        var wires = circuit.Settings.Wires.Select(wire => (wire[0], wire[1])).ToHashSet();
        foreach (var node in wires.Count == 0 ? [] : circuit.Wiring.Nodes)
        {
            if (node.Series.FindAll(IsWire) is [var first, ..] own)
            {
                _nodes.Add(node);
                Wires.AddRange(own.Select(wire => (node, wire)));
                NetsBeyond.UnionWith(node.Nets.Except(node.NetsBefore(first)));
            }
        }

        bool IsWire(SeriesPart part) =>
            wires.Contains((part.From.ToString(), part.To.ToString()))
            || wires.Contains((part.To.ToString(), part.From.ToString()));
    }

    public List<(Node Node, SeriesPart Wire)> Wires { get; } = [];

    /// <summary>Of each node that the plug makes, the nets on one side of it.</summary>
    public HashSet<string> NetsBeyond { get; } = [];

    public bool IsOn(Node node) => _nodes.Contains(node);
}

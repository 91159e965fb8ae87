using ToolchainBridge.Boards;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Probe.Copper;

/// <summary>What a board's copper says of its nets: where each one ends, and which lie side by side.</summary>
public sealed class CopperNets
{
    private readonly ILookup<string?, Pad> _padsOf;
    private readonly CopperShapes _copper;
    private readonly NetTies _ties;
    private readonly Dictionary<string, NetGraph> _graphs;
    private readonly CancellationToken _cancellation;

    /// <param name="board">For a panel, its <see cref="Panel.Whole"/>.</param>
    public CopperNets(Board board, CancellationToken cancellation = default)
        : this(board, knownTies: [], cancellation) { }

    /// <param name="knownTies">Pairs of nets that are tied even if neither a footprint nor the copper shows it.</param>
    internal CopperNets(Board board, IEnumerable<NetPair> knownTies, CancellationToken cancellation)
    {
        _padsOf = board.Pads.ToLookup(pad => pad.Net);
        _copper = new CopperShapes(board, cancellation);
        _ties = new NetTies(board, _copper, knownTies);
        _graphs = HasTracks ? GraphsOf(_copper) : [];
        _cancellation = cancellation;
    }

    /// <summary>Whether the answers come from tracks and zones. If not, they go by the pads alone.</summary>
    public bool HasTracks => _copper.HasTracks;

    /// <summary>
    /// Warnings of where the copper and the netlist disagree: nets that touch, and nets that are in pieces.
    /// </summary>
    public IEnumerable<Finding> Findings =>
        [.. CopperFindings.Touching(_ties.Undeclared), .. CopperFindings.InPieces(NetsInPieces())];

    /// <summary>
    /// The pads between which continuity must be tested, in the board's order. With fewer than two, nothing can be.
    /// </summary>
    /// <param name="canTouch">
    /// Says whether one of the board's own pads can be touched. Only such pads are returned.
    /// </param>
    public IReadOnlyList<Pad> EndPoints(string net, Func<Pad, bool> canTouch)
    {
        var byCopper = _graphs.TryGetValue(net, out var graph) ? NetEnds.ByCopper(graph, canTouch) : null;
        return byCopper ?? NetEnds.ByPads([.. _padsOf[net]], canTouch);
    }

    /// <summary>
    /// The pairs of nets that lie side by side, in order of their names, also those that <see cref="AreTied"/>.
    /// </summary>
    /// <param name="canTest">
    /// Whether a net can be touched at all. One that cannot is in no pair, and hides no net from another.
    /// </param>
    public IReadOnlyList<NetPair> Neighbours(AdjacencySettings settings, Func<string, bool>? canTest = null) =>
        NeighbourSearch.Run(_copper, _ties, settings, canTest ?? _padsOf.Contains, _cancellation);

    /// <summary>
    /// Whether copper joins two nets on a good board, so that an isolation step between them would always fail.
    /// </summary>
    public bool AreTied(NetPair pair) => _ties.AreTied(pair);

    private static Dictionary<string, NetGraph> GraphsOf(CopperShapes copper)
    {
        var shapes = copper.Shapes;
        var contactsOf = copper
            .Contacts.Where(contact => shapes[contact.One].Net == shapes[contact.Other].Net)
            .ToLookup(contact => shapes[contact.One].Net);
        Dictionary<string, NetGraph> graphs = [];
        foreach (
            var net in Enumerable
                .Range(0, shapes.Count)
                .GroupBy(shape => shapes[shape].Net)
                .Where(net => net.Key != CopperShape.NoNet)
        )
        {
            var first = net.First();
            var contacts = contactsOf[net.Key].Select(contact => (contact.One - first, contact.Other - first));
            graphs[copper.Nets[net.Key]] = new NetGraph([.. net.Select(shape => shapes[shape])], contacts);
        }

        return graphs;
    }

    private List<string> NetsInPieces() =>
        [.. _graphs.Where(net => net.Value.Separators(NetEnds.PinsOf(net.Value)) is null).Select(net => net.Key)];
}

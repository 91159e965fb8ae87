using ToolchainBridge.Boards;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Simulation.Probing;

/// <summary>
/// The copper of a bare board or panel, from which simulated boards are made. It is worked out from the export alone,
/// and shares nothing with the planner of the probe's steps.
/// </summary>
public sealed class CopperModel
{
    private readonly Dictionary<string, NetCopper> _nets = [];

    public CopperModel(Board board, CancellationToken cancellation = default)
    {
        Board = board.Panel?.Whole ?? board;
        var copper = Board.Copper ?? new BoardCopper { Layers = ["top", "bottom"] };
        var tracks = copper.Tracks.ToLookup(track => track.Net);
        var vias = copper.Vias.ToLookup(via => via.Net);
        var zones = copper.Zones.ToLookup(zone => zone.Net);
        foreach (
            var pads in Board
                .Pads.Where(pad => pad.Net is not null && pad.Kind != PadKind.Hole)
                .GroupBy(pad => pad.Net!)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            var viaAt = vias[pads.Key].ToLookup(via => via.Position);
            var pieces = pads.Select(pad => PieceOf(pad, copper.Layers.Count, viaAt[pad.Position].FirstOrDefault()))
                .Concat(tracks[pads.Key].SelectMany(Piece.Of))
                .Concat(vias[pads.Key].Select(Piece.Of));
            _nets[pads.Key] = new NetCopper(pieces, [.. zones[pads.Key].Select(zone => new Pour(zone))]);
        }

        Nets = [.. _nets.Keys.Order(StringComparer.Ordinal)];
    }

    /// <summary>The board, or its whole panel.</summary>
    public Board Board { get; }

    /// <summary>The nets that have a pad, in order of name.</summary>
    public IReadOnlyList<string> Nets { get; }

    /// <summary>
    /// A place on each piece of a net's tracks, at which it can be cut. No piece is longer than a millimetre.
    /// </summary>
    public IEnumerable<Point> TrackPlaces(string net) => Copper(net).Tracks.Select(track => track.Middle);

    /// <summary>
    /// The nets that a short at a place could join to a net: those whose copper is within a gap of the net's there.
    /// </summary>
    public IEnumerable<string> NetsBeside(string net, Point place, double gap)
    {
        var piece = Copper(net).Pieces.MinBy(piece => place.DistanceTo(piece.From, piece.To))!;
        var grown = piece with { Radius = piece.Radius + gap };
        return Nets.Where(other => other != net && !piece.IsImplied && _nets[other].Touches(grown));
    }

    /// <summary>One board as it comes from the fabricator.</summary>
    /// <param name="seed">Decides how it varies from the others.</param>
    /// <exception cref="InputException">A fault is on copper that the board lacks.</exception>
    public SimulatedBoard Make(IReadOnlyList<CopperFault> faults, Variation variation, ulong seed) =>
        new(this, faults, variation, seed);

    internal NetCopper Copper(string net) =>
        _nets.GetValueOrDefault(net)
        ?? throw new InputException(
            new Finding(Severity.Error, "simulate.no-copper", $"The board has no pad on a net called {net}.")
        );

    /// <summary>A blind or buried via joins only some layers, which its pad does not say.</summary>
    private static Piece PieceOf(Pad pad, int layers, Via? via) =>
        pad.Kind == PadKind.Via && via is not null
            ? Piece.Of(pad, layers) with
            {
                FirstLayer = via.FirstLayer,
                LastLayer = via.LastLayer,
            }
            : Piece.Of(pad, layers);
}

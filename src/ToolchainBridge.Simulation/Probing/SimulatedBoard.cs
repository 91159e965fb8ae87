using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Simulation.Probing;

/// <summary>
/// One bare board under a simulated prober. A conductor's capacitance is that of its area over a plane, with no fringe.
/// </summary>
public sealed class SimulatedBoard
{
    /// <summary>
    /// A square millimetre that lies 0.2 mm from the plane, in a laminate with a relative permittivity of 4.3.
    /// </summary>
    private const double PicofaradsPerArea = 0.008854 * 4.3 / 0.2;

    /// <summary>What the needle and its lead add to every reading.</summary>
    private const double StrayPicofarads = 0.05;

    private const double JoinedOhms = 0.5;

    /// <summary>A cut must be meant for a track that is this near.</summary>
    private const double FarthestCut = 1;

    private readonly CopperModel _model;
    private readonly Variation _variation;
    private readonly SeededRandom _random;
    private readonly Dictionary<string, double> _scaleOf;
    private readonly Dictionary<string, Islands> _broken;
    private readonly Dictionary<CopperIsland, List<CopperIsland>> _shortedWith = [];

    internal SimulatedBoard(CopperModel model, IReadOnlyList<CopperFault> faults, Variation variation, ulong seed)
    {
        _model = model;
        _variation = variation;
        _random = new SeededRandom(seed);
        var scale = 1 + (variation.Scale * ((2 * _random.NextDouble()) - 1));
        _scaleOf = model.Nets.ToDictionary(net => net, _ => scale * (1 + (variation.Net * NextNormal())));
        _broken = faults
            .SelectMany(CutsOf)
            .GroupBy(cut => cut.Net, cut => cut.IsCut)
            .ToDictionary(cuts => cuts.Key, cuts => model.Copper(cuts.Key).Without([.. cuts]));
        foreach (var bridge in faults.OfType<CopperFault.Bridge>())
        {
            var joined = Conductor(Largest(bridge.Net)).Union(Conductor(Largest(bridge.Other))).ToList();
            joined.ForEach(island => _shortedWith[island] = joined);
        }
    }

    /// <summary>A reading to the reference plane. Each has noise of its own.</summary>
    public double Picofarads(Needle needle) =>
        Conductor(Under(needle)).Sum(island => AreaOf(island) * PicofaradsPerArea * _scaleOf[island.Net])
        + StrayPicofarads
        + (_variation.MeterPicofarads * NextNormal());

    /// <summary>Infinite where no copper joins the two.</summary>
    public double Ohms(Needle first, Needle second) =>
        Conductor(Under(first)).Contains(Under(second)) ? JoinedOhms : double.PositiveInfinity;

    /// <summary>The truth about a net: its pads, in the groups that are still joined.</summary>
    public IEnumerable<IEnumerable<Pad>> JoinedPads(string net) => _model.Copper(net).PadsOn(IslandsOf(net));

    private IEnumerable<(string Net, Func<Piece, bool> IsCut)> CutsOf(CopperFault fault)
    {
        if (fault is CopperFault.LoosePin pin)
        {
            // A track that runs through the pad is the pad's own copper there, and is broken with it.
            var pads = _model
                .Copper(pin.Net)
                .Pieces.Where(piece => (piece.Pad?.Part, piece.Pad?.Pin) == (pin.Part, pin.Pin))
                .ToList();
            yield return (pin.Net, piece => pads.Contains(piece) || (piece.IsTrack && pads.Exists(piece.Touches)));
        }
        else if (fault is CopperFault.Cut cut)
        {
            // The round ends of the pieces on either side would still meet across one that is shorter than it is wide.
            var nearest = NearestTrack(cut);
            yield return (cut.Net, piece =>
                piece.IsTrack
                && piece.IsOn(nearest.FirstLayer)
                && nearest.Middle.DistanceTo(piece.From, piece.To) <= piece.Radius
            );
        }
    }

    private Piece NearestTrack(CopperFault.Cut cut)
    {
        double Distance(Piece track) => cut.Place.DistanceTo(track.From, track.To);
        var nearest = _model.Copper(cut.Net).Tracks.MinBy(Distance);
        if (nearest is not null && Distance(nearest) <= FarthestCut)
        {
            return nearest;
        }

        var cause = Invariant($"{cut.Net} has no track within {FarthestCut} mm of ({cut.Place.X}, {cut.Place.Y}).");
        var remedy = nearest is null
            ? null
            : Invariant($"The nearest is at {nearest.Middle.X:0.##},{nearest.Middle.Y:0.##}.");
        throw new InputException(new Finding(Severity.Error, "simulate.bad-fault", cause) { Remedy = remedy });
    }

    private Islands IslandsOf(string net) => _broken.GetValueOrDefault(net) ?? _model.Copper(net).Whole;

    private CopperIsland Under(Needle needle) =>
        new(needle.Net, IslandsOf(needle.Net).OfNode[_model.Copper(needle.Net).PadAt(needle.Place, needle.Side)]);

    private CopperIsland Largest(string net) =>
        _model.Copper(net).PadsOn(IslandsOf(net)).Select(pads => new CopperIsland(net, pads.Key)).MaxBy(AreaOf);

    private double AreaOf(CopperIsland island) => IslandsOf(island.Net).Areas[island.Number];

    private List<CopperIsland> Conductor(CopperIsland island) => _shortedWith.GetValueOrDefault(island) ?? [island];

    /// <summary>
    /// The sum of twelve uniform numbers is nearly normal, and needs no logarithm, which differs between systems.
    /// </summary>
    private double NextNormal() => Enumerable.Range(0, 12).Sum(_ => _random.NextDouble()) - 6;

    private readonly record struct CopperIsland(string Net, int Number);
}

using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Probe.Geometry;

namespace ToolchainBridge.Probe.Access;

/// <summary>
/// The parts that stand in a probe's way on an assembled board, and what they leave free of their lands.
/// </summary>
internal sealed class FittedParts
{
    private readonly List<FittedBody> _bodies = [];
    private readonly BoxTree _marginTree;
    private readonly HashSet<string?> _references = [];
    private readonly Dictionary<Pad, Pad> _ends = [];
    private readonly HashSet<Pad> _spots;

    /// <param name="pads">The board's pads, without the test points.</param>
    public FittedParts(
        IEnumerable<(Part Part, PartKind Kind)> parts,
        IEnumerable<Pad> pads,
        ProbeSettings settings,
        ProbeMachine machine
    )
    {
        var padsOf = pads.ToLookup(pad => pad.Part);
        var heights = new PartPatterns<double>(settings.Heights);
        var slope = double.SinPi(machine.NeedleAngle / 180) / double.CosPi(machine.NeedleAngle / 180);
        foreach (var (part, kind) in parts.OrderBy(each => each.Part.Reference, StringComparer.Ordinal))
        {
            List<Pad> own = [.. padsOf[part.Reference]];
            if (PartBody.Of(part, own) is not { } body)
            {
                continue;
            }

            var stated = PartHeights.Stated(part, heights);
            var height = stated ?? PartHeights.Guessed(kind, body, own);
            _bodies.Add(new FittedBody(body, stated, Margin: settings.BodyMargin + (slope * height)));
            _references.Add(part.Reference);

            // A footprint may have openings in its paste that carry no copper.
            own.RemoveAll(pad => (pad.Copper | pad.Access) == Sides.None && pad.Drill == 0);
            var ends = LandEnds.OfChip(part, kind, own).ToList();
            if (ends.Count == 0 && settings.LeadPitch is { } pitch)
            {
                ends.AddRange(LandEnds.OfLeads(body, own, pitch));
            }

            foreach (var (pad, spot) in ends)
            {
                _ends[pad] = spot;
            }
        }

        _spots = [.. _ends.Values];
        _marginTree = new BoxTree(_bodies.Select(part => Box.Around(part.Body.Corners).Grown(part.Margin)));
    }

    /// <summary>
    /// Whether the export gave no outline for some part, so that the rectangle around its pads stands in.
    /// </summary>
    public bool HaveGuessedBodies => _bodies.Exists(part => part.Body.IsGuessed);

    /// <summary>Of the parts whose height is stated, the tallest on each side.</summary>
    public IEnumerable<TallestPart> Tallest =>
        AccessRules.EachSide.SelectMany(side =>
            _bodies
                .Where(part => part.Height > 0 && part.Body.Side.HasFlag(side))
                .OrderByDescending(part => part.Height)
                .Take(1)
                .Select(part => new TallestPart(side, part.Body.Part, part.Height!.Value))
        );

    /// <summary>
    /// The free end of a pad's land; null when it has none that may be touched, or no part stands on it.
    /// </summary>
    public Pad? FreeEndOf(Pad pad) => _ends.GetValueOrDefault(pad);

    public bool IsFreeEnd(Pad spot) => _spots.Contains(spot);

    /// <summary>Whether a part's lead or terminal lies on it.</summary>
    public bool CarriesLead(Pad spot) =>
        spot.Kind == PadKind.Surface && _references.Contains(spot.Part) && !IsFreeEnd(spot);

    /// <summary>The reference of a part that covers it; null when none does.</summary>
    public string? Over(Pad spot, Sides side) =>
        Around(spot, side).FirstOrDefault(part => part.Body.Covers(spot.Position, side))?.Body.Part;

    /// <summary>
    /// A part that the slanting needle could hit, and the distance that it needs; null when there is none.
    /// </summary>
    public (string Part, double Margin)? Beside(Pad spot, Sides side) =>
        Around(spot, side).FirstOrDefault(part => -part.Body.DepthOf(spot.Position) < part.Margin) is { } near
            ? (near.Body.Part, near.Margin)
            : null;

    /// <summary>
    /// A land's free end is inside its own part's courtyard, and is reached from the side away from the part.
    /// </summary>
    private IEnumerable<FittedBody> Around(Pad spot, Sides side) =>
        _marginTree
            .Overlapping(new Box(spot.Position, spot.Position))
            .Select(index => _bodies[index])
            .Where(part => part.Body.Side.HasFlag(side))
            .Where(part => part.Body.Part != spot.Part || !IsFreeEnd(spot));

    /// <param name="Height">Null when it is guessed.</param>
    /// <param name="Margin">How far from the body a needle must land.</param>
    private sealed record FittedBody(PartBody Body, double? Height, double Margin);
}

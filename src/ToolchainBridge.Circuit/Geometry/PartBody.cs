using ToolchainBridge.Boards;

namespace ToolchainBridge.Circuit.Geometry;

/// <summary>Where a part lies. IPC-D-356 gives neither its body nor its side, so there its pads stand in.</summary>
/// <param name="IsGuessed">Whether the corners are those of the rectangle around its pads.</param>
public sealed record PartBody(string Part, Sides Side, IReadOnlyList<Point> Corners, bool IsGuessed)
{
    private readonly Box _box = Box.Around(Corners);

    /// <summary>Null for a part with no outline and no pad.</summary>
    public static PartBody? Of(Part part, IReadOnlyList<Pad> pads)
    {
        // Surface pads show the side, and a part with pins alone is most likely on top.
        var surface = pads.Where(pad => pad.Kind == PadKind.Surface)
            .Aggregate(Sides.None, (sides, pad) => sides | pad.Copper);
        var side = new[] { part.Side, surface }.FirstOrDefault(known => known != Sides.None, Sides.Top);
        if (part.Body.Count >= 3)
        {
            return new PartBody(part.Reference, side, part.Body, IsGuessed: false);
        }

        return pads.Count == 0
            ? null
            : new PartBody(
                part.Reference,
                side,
                Box.Around(pads.SelectMany(pad => pad.Extent())).Corners,
                IsGuessed: true
            );
    }

    public bool Covers(Point place, Sides side) =>
        Side.HasFlag(side) && _box.Contains(place) && (IsGuessed || Encloses(place));

    /// <summary>How far a place lies inside its outline; below zero when it is outside.</summary>
    public double DepthOf(Point place) =>
        (Encloses(place) ? 1 : -1) * Edges().Min(edge => place.DistanceTo(edge.From, edge.To));

    /// <summary>The even-odd rule.</summary>
    private bool Encloses(Point place) => int.IsOddInteger(Edges().Count(edge => place.IsLeftOf(edge.From, edge.To)));

    private IEnumerable<(Point From, Point To)> Edges() => Corners.Zip(Corners.Skip(1).Append(Corners[0]));
}

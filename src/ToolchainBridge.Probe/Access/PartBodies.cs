using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Access;

/// <summary>The areas that fitted parts cover on an assembled board.</summary>
internal sealed class PartBodies
{
    private readonly Body[] _bodies;

    public PartBodies(IEnumerable<Part> fitted, IReadOnlyList<Pad> pads)
    {
        var padsOf = pads.ToLookup(pad => pad.Part);
        _bodies =
        [
            .. fitted.OrderBy(part => part.Reference, StringComparer.Ordinal).Select(part => BodyOf(part, [.. padsOf[part.Reference]])),
        ];
    }

    /// <summary>Whether the export gave no outline for some part, so that the rectangle around its pads stands in.</summary>
    public bool AreGuessed => _bodies.Any(body => body.Corners is null && body.Side != Sides.None);

    /// <summary>The reference of a part that covers a place; null when none does.</summary>
    public string? Covering(Point place, Sides side)
    {
        foreach (var body in _bodies)
        {
            if (body.Side.HasFlag(side) && body.Box.Contains(place) && (body.Corners is null || Encloses(body.Corners, place)))
            {
                return body.Part;
            }
        }

        return null;
    }

    private static Body BodyOf(Part part, Pad[] pads)
    {
        // IPC-D-356 names no side. Surface pads show it, and a part with pins alone is most likely on top.
        var surface = pads.Where(pad => pad.Kind == PadKind.Surface).Aggregate(Sides.None, (sides, pad) => sides | pad.Copper);
        var side =
            part.Side != Sides.None ? part.Side
            : surface != Sides.None ? surface
            : Sides.Top;
        return part.Body.Count >= 3
            ? new Body(part.Reference, side, Box.Around(part.Body), part.Body)
            : new Body(part.Reference, pads.Length > 0 ? side : Sides.None, Box.Around(pads.Select(pad => pad.Position)), null);
    }

    /// <summary>The even-odd rule.</summary>
    private static bool Encloses(IReadOnlyList<Point> corners, Point place) =>
        corners
            .Zip([.. corners.Skip(1), corners[0]])
            .Where(edge => (edge.First.Y > place.Y) != (edge.Second.Y > place.Y))
            .Count(edge =>
                place.X < edge.First.X + ((place.Y - edge.First.Y) * (edge.Second.X - edge.First.X) / (edge.Second.Y - edge.First.Y))
            ) % 2
        == 1;

    private readonly record struct Body(string Part, Sides Side, Box Box, IReadOnlyList<Point>? Corners);
}

using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Adapters.Report.Pictures;

internal static class PictureBuilder
{
    /// <summary>The width at which a pad of unknown size is drawn.</summary>
    private const double UnknownWidth = 0.4;

    /// <summary>
    /// All of a panel is drawn, since the route visits it all. Only the first copy has nets and parts to look up.
    /// </summary>
    public static Picture Of(DesignResults results)
    {
        var board = results.Board;
        var whole = board.Panel?.Whole ?? board;
        var laterCopies = whole.Pads.Skip(board.Pads.Count).Select(pad => pad with { Net = null, Part = null });
        return new Picture(
            Picture.CurrentVersion,
            [.. whole.Outline.Select(Line)],
            [.. results.Parts.Where(part => part.Body.Count > 0).Select(BodyOf)],
            DrawnPadsOf(board.Pads.Concat(laterCopies))
        );
    }

    /// <summary>
    /// What can be drawn from the diagnosis data alone: a dot for each pin, and a frame around those of each part.
    /// </summary>
    public static Picture Of(IEnumerable<Place> places)
    {
        var pads = places.Distinct().Select(PadOf).ToList();
        return new Picture(
            Picture.CurrentVersion,
            [],
            [.. pads.GroupBy(pad => pad.Part!).Select(FrameOf)],
            DrawnPadsOf(pads)
        );
    }

    public static double[] Line(IEnumerable<Point> points) =>
        [.. points.SelectMany(point => new[] { RoundToMicron(point.X), RoundToMicron(point.Y) })];

    /// <summary>Adding zero turns -0 into 0.</summary>
    public static double RoundToMicron(double millimetres) => Math.Round(millimetres, 3) + 0.0;

    private static Picture.DrawnPart BodyOf(PartSummary part) => new(part.Reference, part.Side, Line(part.Body));

    private static Picture.DrawnPart FrameOf(IGrouping<string, Pad> part) =>
        new(
            part.Key,
            part.All(pad => pad.Copper == Sides.Bottom) ? Sides.Bottom : Sides.Top,
            Line(RectangleAround([.. part.Select(pad => pad.Position)]))
        );

    private static Point[] RectangleAround(List<Point> points)
    {
        var left = points.Min(point => point.X);
        var right = points.Max(point => point.X);
        var bottom = points.Min(point => point.Y);
        var top = points.Max(point => point.Y);
        return [new(left, bottom), new(right, bottom), new(right, top), new(left, top)];
    }

    private static List<Picture.DrawnPad> DrawnPadsOf(IEnumerable<Pad> pads) =>
        [.. pads.Select(DrawnPadOf).Where(pad => pad.On != Sides.None)];

    private static Pad PadOf(Place place)
    {
        var dot = Math.Max(place.Pin.LastIndexOf('.'), 0);
        return new Pad(PadKind.Surface, new Point(place.X, place.Y))
        {
            Part = place.Pin[..dot],
            Pin = place.Pin[dot..].TrimStart('.'),
            Net = place.Net,
            Copper = place.Side,
            IsRound = true,
        };
    }

    private static double WidthOf(Pad pad) =>
        pad switch
        {
            { Width: > 0 } => pad.Width,
            { Kind: PadKind.Hole, Drill: > 0 } => pad.Drill,
            _ => pad.Drill + UnknownWidth,
        };

    private static Picture.DrawnPad DrawnPadOf(Pad pad)
    {
        var width = WidthOf(pad);
        var sides = pad.Kind == PadKind.Hole ? Sides.Both : pad.Copper | pad.Access;
        return new Picture.DrawnPad(
            RoundToMicron(pad.Position.X),
            RoundToMicron(pad.Position.Y),
            RoundToMicron(width),
            RoundToMicron(pad.Height > 0 ? pad.Height : width),
            sides
        )
        {
            Net = pad.Net,
            Pin = pad is { Part: not null, Pin: not null } ? $"{pad.Part}.{pad.Pin}" : null,
            Turn = pad.Rotation % 180 == 0 ? null : Math.Round(pad.Rotation, 1),
            Drill = pad.Drill > 0 ? RoundToMicron(pad.Drill) : null,
            Round = pad.IsRound || pad.Height == 0 ? true : null,
            Via = pad.Kind == PadKind.Via ? true : null,
        };
    }
}

using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>The copper on the outer layers and the hole that make one pad or via.</summary>
internal sealed class PadStack(Point position, string? net)
{
    private readonly List<(Sides Side, Feature Copper)> _lands = new(1);

    public Point Position => position;

    public string? Net { get; set; } = net;

    public Hole? Hole { get; set; }

    /// <summary>Whether it belongs to a part.</summary>
    public bool IsPin { get; init; }

    public bool IsTestPoint { get; set; }

    public bool HasCopper => _lands.Count > 0;

    public void Add(Sides side, Feature copper) => _lands.Add((side, copper));

    public Pad ToPad(SolderMasks masks)
    {
        var top = FaceOn(Sides.Top);
        var bottom = FaceOn(Sides.Bottom);
        var land = (top ?? bottom)?.Land ?? default;
        var whole = Rounded(position, land);
        var topLand = Open(Sides.Top, top, land, masks);
        var bottomLand = Open(Sides.Bottom, bottom, land, masks);
        return new Pad(Hole?.Kind ?? PadKind.Surface, whole.Centre)
        {
            Net = Net,
            Width = whole.Width,
            Height = whole.Height,
            Rotation = Round(land.Degrees),
            IsRound = land.IsRound,
            Drill = Round(Hole?.Diameter ?? 0),
            SlotSize = Hole?.SlotSize(land),
            IsTestPoint = IsTestPoint,
            Copper = (top is null ? Sides.None : Sides.Top) | (bottom is null ? Sides.None : Sides.Bottom),
            Access = (topLand is null ? Sides.None : Sides.Top) | (bottomLand is null ? Sides.None : Sides.Bottom),
            TopLand = topLand == whole ? null : topLand,
            BottomLand = bottomLand == whole ? null : bottomLand,
        };
    }

    private static double Round(double value) => Math.Round(value, 6) + 0.0;

    private static PadLand Rounded(Point centre, CentredLand land) =>
        new(new Point(Round(centre.X), Round(centre.Y)), Round(land.Width), Round(land.Height), land.IsRound);

    /// <summary>The widest copper on one side.</summary>
    private Face? FaceOn(Sides side)
    {
        Face? best = null;
        foreach (var (on, copper) in _lands)
        {
            if (on == side && FaceOf(copper) is var face && (best is not { } other || face.IsBetterThan(other)))
            {
                best = face;
            }
        }

        return best;
    }

    /// <summary>The copper about the pad's place, or about its own middle where there is more of it.</summary>
    private Face FaceOf(Feature copper)
    {
        var middle = copper.Bounds.Centre;
        var isCentred = middle.DistanceTo(position) <= LayeredLayout.SameCentre;

        // A ring about a hole can be probed as any drilled pad, though it has no copper at its centre.
        var face = copper.Contains(position)
            ? new Face(position, copper.LandAt(position), IsSolid: true)
            : new Face(position, copper.Extent(), IsSolid: Hole is not null && isCentred);
        if (isCentred || !copper.Contains(middle))
        {
            return face;
        }

        var aboutMiddle = new Face(middle, copper.LandAt(middle), IsSolid: true);
        return aboutMiddle.IsBetterThan(face) ? aboutMiddle : face;
    }

    /// <summary>
    /// As much of a face as the mask leaves free, turned as the pad is; null when that is no more than its hole.
    /// </summary>
    private PadLand? Open(Sides side, Face? copper, CentredLand pad, SolderMasks masks)
    {
        if (
            copper is not { IsSolid: true } face
            || Hole?.Kind == PadKind.Hole
            || masks.FreePart(side, face.Centre, face.Land, IsPin) is not { } free
        )
        {
            return null;
        }

        var turned = new CentredLand(double.MaxValue, double.MaxValue, IsRound: false, pad.Degrees).Within(free);
        return Math.Max(turned.Width, turned.Height) > (Hole?.Diameter ?? 0) + 1e-3
            ? Rounded(face.Centre, turned)
            : null;
    }

    private readonly record struct Face(Point Centre, CentredLand Land, bool IsSolid)
    {
        public bool IsBetterThan(Face other) =>
            IsSolid == other.IsSolid ? Land.Width * Land.Height > other.Land.Width * other.Land.Height : IsSolid;
    }
}

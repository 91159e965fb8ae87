using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Works out a pad's size and its open copper from the shape on each side and the mask's margin.</summary>
/// <param name="Anchor">Where the pad lies on the page, and its angle there.</param>
/// <param name="Scale">The footprint's scale along the pad's axes.</param>
/// <param name="MaskMargin">
/// How far the opening reaches beyond the copper; below zero, the mask covers the copper's rim.
/// </param>
internal readonly record struct PadLands(Placement Anchor, Point Scale, double MaskMargin)
{
    /// <param name="pad">Its access is where the mask has an opening for it.</param>
    public Pad AddTo(Pad pad, PadShape front, PadShape back, BoardContext context)
    {
        var frontCopper = front.Widest(Scale);
        var backCopper = back == front ? frontCopper : back.Widest(Scale);
        var top = pad.Access.HasFlag(Sides.Top) ? Opening(frontCopper, pad.Drill) : null;
        var bottom = pad.Access.HasFlag(Sides.Bottom) ? Opening(backCopper, pad.Drill) : null;

        // The pad's own size is that of the narrower side that is open. A covered pad has the size of its copper.
        var isOfBack = (top, bottom) switch
        {
            (null, null) => pad.Copper == Sides.Bottom,
            (_, null) => false,
            (null, _) => true,
            _ => Narrowest(bottom) < Narrowest(top),
        };
        var (shape, land) = isOfBack ? (back, bottom ?? backCopper) : (front, top ?? frontCopper);
        var size = (top ?? bottom) is null ? land : AroundAnchor(land, shape, pad.Drill);
        var sized = pad with
        {
            Width = Math.Round(size.Width, 6),
            Height = Math.Round(size.Height, 6),
            IsRound = size.IsRound,
            Access = (top is null ? Sides.None : Sides.Top) | (bottom is null ? Sides.None : Sides.Bottom),
        };
        var topLand = OnBoard(top, sized, context);
        var bottomLand = OnBoard(bottom, sized, context);
        return (topLand ?? bottomLand) is null ? sized : sized with { TopLand = topLand, BottomLand = bottomLand };
    }

    private static double Narrowest(PadLand land) => Math.Min(land.Width, land.Height);

    private static PadLand Centred(PadLand land) =>
        land.Centre == default
            ? land
            : new PadLand(
                default,
                land.Width - (2 * Math.Abs(land.Centre.X)),
                land.Height - (2 * Math.Abs(land.Centre.Y)),
                land.IsRound
            );

    /// <summary>Null where the mask leaves nothing of the copper, or only a hole.</summary>
    private PadLand? Opening(PadLand copper, double drill)
    {
        if (MaskMargin >= 0)
        {
            return Narrowest(copper) > 0 ? copper : null;
        }

        var open = copper with { Width = copper.Width + (2 * MaskMargin), Height = copper.Height + (2 * MaskMargin) };
        var isOnlyHole = open.Centre == default && Math.Max(open.Width, open.Height) <= drill;
        return Narrowest(open) > 1e-9 && !isOnlyHole ? open : null;
    }

    /// <summary>
    /// A pad's position is its anchor, as in KiCad's own exports. So its size is of the copper that is centred there,
    /// which is what a probe aimed at the position can count on. Where there is none, the size is of the copper beside
    /// it.
    /// </summary>
    private PadLand AroundAnchor(PadLand land, PadShape shape, double drill)
    {
        var centred = Centred(land);
        if (
            shape.Name == "custom"
            && Opening(shape.Plain(Scale), drill) is { } anchor
            && Narrowest(Centred(anchor)) > Narrowest(centred)
        )
        {
            centred = Centred(anchor);
        }

        return Narrowest(centred) > 1e-9 ? centred : land;
    }

    /// <summary>Null where the land says no more than the pad does.</summary>
    private PadLand? OnBoard(PadLand? land, Pad pad, BoardContext context)
    {
        if (land is null)
        {
            return null;
        }

        var centre = land.Centre == default ? pad.Position : context.ToBoard(Anchor.Apply(land.Centre));
        var width = Math.Round(land.Width, 6);
        var height = Math.Round(land.Height, 6);
        var isPlain =
            centre == pad.Position && width == pad.Width && height == pad.Height && land.IsRound == pad.IsRound;
        return isPlain ? null : new PadLand(centre, width, height, land.IsRound);
    }
}

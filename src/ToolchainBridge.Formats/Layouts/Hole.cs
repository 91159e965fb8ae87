using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>A drilled hole or a slot, whose diameter is its width.</summary>
/// <param name="Kind">That of a pad that has it.</param>
/// <param name="Span">The first and last copper layer that it reaches.</param>
internal sealed record Hole(PadKind Kind, Point Position, double Diameter, (int First, int Last) Span, string? Net)
{
    /// <summary>What a slot takes up.</summary>
    private Bounds? Slot { get; init; }

    /// <summary>The hole that a feature draws: a slot where it is a line, or longer than it is wide.</summary>
    public static Hole Of(Feature feature, PadKind kind, (int, int) span, string? net)
    {
        var extent = feature.Extent();
        var diameter = feature.Figure is StrokedLine line ? line.Width : extent.Narrowest;
        var isSlot = Math.Max(extent.Width, extent.Height) > diameter + LayeredLayout.SameCentre;
        return new Hole(kind, feature.Bounds.Centre, diameter, span, net) { Slot = isSlot ? feature.Bounds : null };
    }

    /// <summary>
    /// A slot's size along the sides of its pad. At an odd angle it is assumed to lie along the longer.
    /// </summary>
    public Point? SlotSize(CentredLand pad)
    {
        if (Slot is not { } slot)
        {
            return null;
        }

        var (length, isAcross) = (pad.Degrees % 180) switch
        {
            0 => (Math.Max(slot.Width, slot.Height), slot.Width > slot.Height),
            90 => (Math.Max(slot.Width, slot.Height), slot.Width < slot.Height),
            _ => (Diameter + slot.Widened(-Diameter / 2).Diagonal, pad.Width >= pad.Height),
        };
        var along = Math.Round(length, 6);
        var across = Math.Round(Diameter, 6);
        return isAcross ? new Point(along, across) : new Point(across, along);
    }
}

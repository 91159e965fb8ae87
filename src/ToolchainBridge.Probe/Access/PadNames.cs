using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Access;

/// <summary>What messages call a pad: "U1.7", or "the via at (12.5, 3)" when it belongs to no pin.</summary>
internal static class PadNames
{
    public static string Of(Pad pad) => Of(pad.Part, pad.Pin, pad.Kind == PadKind.Via, pad.Position);

    public static string Of(string? part, string? pin, bool isVia, Point position)
    {
        if (part is not null && pin is not null)
        {
            return $"{part}.{pin}";
        }

        var kind = isVia ? "via" : "pad";
        return FormattableString.Invariant($"the {kind} at ({position.X:0.##}, {position.Y:0.##})");
    }

    public static string Of(Sides side) => side == Sides.Bottom ? "bottom" : "top";
}

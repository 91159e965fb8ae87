using ToolchainBridge.Boards;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Ipc356;

/// <summary>
/// Test records: 317 has a plated hole and 327 none, 307 is a blind or buried via, and 367 a tooling hole.
/// </summary>
/// <param name="layers">The number of copper layers, which is the access code of the bottom.</param>
internal sealed class Ipc356Records(Ipc356Names names, Ipc356Units units, int layers)
{
    private const string NoHole = "      ";

    /// <summary>One line, for a pad as a probe touches it.</summary>
    public string OfPoint(Pad pad, Sides side)
    {
        var access = pad.Drill > 0 && pad.Copper == Sides.Both ? Sides.Both : side;
        var start =
            $"{(pad.Drill > 0 ? 317 : 327)}{names.Columns(pad, isMidPoint: pad.Kind == PadKind.Via)}{Hole(pad)}";
        return start + Feature(pad, Access(access), LandOf(pad), pad.Access | side);
    }

    /// <summary>
    /// The record of a pad, and a continuation for each side on which its copper has another size or place.
    /// </summary>
    /// <param name="via">What the board's copper says of it, if it is a via.</param>
    public IEnumerable<string> OfPad(Pad pad, bool isMidPoint, Via? via)
    {
        var columns = names.Columns(pad, isMidPoint);
        if (via is not null && (via.FirstLayer > 0 || via.LastLayer < layers - 1))
        {
            var access = pad.Copper == Sides.None ? via.FirstLayer + 1 : Access(pad.Copper);
            var span = Invariant($"L{via.FirstLayer + 1:00}L{via.LastLayer + 1:00}");
            return [$"307{columns}{Hole(pad)}{Feature(pad, access, LandOf(pad), pad.Access)}{span}"];
        }

        if (pad.Drill == 0 && pad.Copper != Sides.Both)
        {
            return [$"327{columns}{NoHole}{Feature(pad, Access(pad.Copper), pad.LandOn(pad.Copper), pad.Access)}"];
        }

        var code = pad switch
        {
            { Kind: PadKind.Hole, Net: null } => 367,
            { Drill: > 0 } => 317,
            _ => 327,
        };
        var sides = pad.Kind == PadKind.Hole ? Sides.Both : pad.Copper;
        return
        [
            $"{code}{columns}{Hole(pad)}{Feature(pad, Access(sides), LandOf(pad), pad.Access)}",
            .. new[] { (Side: Sides.Top, Land: pad.TopLand), (Side: Sides.Bottom, Land: pad.BottomLand) }
                .Where(own => own.Land is not null && code != 367)
                .Select(own =>
                    $"0{code % 100}{columns}{NoHole}{Feature(pad, Access(own.Side), own.Land!, pad.Access)}"
                ),
        ];
    }

    private static PadLand LandOf(Pad pad) => new(pad.Position, pad.Width, pad.Height, pad.IsRound);

    /// <summary>A pad on neither side is on an inner layer, and the board does not say which.</summary>
    private int Access(Sides sides) =>
        sides switch
        {
            Sides.Both => 0,
            Sides.Top => 1,
            Sides.Bottom => layers,
            _ => 2,
        };

    private string Hole(Pad pad) =>
        pad.Drill > 0 ? $"D{units.Size(pad.Drill)}{(pad.Kind == PadKind.Hole ? 'U' : 'P')}" : NoHole;

    /// <summary>Columns 39 to 74. The mask digit names the covered sides.</summary>
    private string Feature(Pad pad, int access, PadLand land, Sides open)
    {
        var height = land.IsRound && land.Width == land.Height ? 0 : land.Height;
        var rotation = (((int)Math.Round(pad.Rotation) % 360) + 360) % 360;
        var size = $"X{units.Size(land.Width)}Y{units.Size(height)}";
        return Invariant(
            $"A{access:00}{units.Position(land.Centre)}{size}R{rotation:000} S{(int)(Sides.Both & ~open)}"
        );
    }
}

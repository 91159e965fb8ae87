using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Ipc356;

/// <summary>
/// Test records: 317 for a feature with a hole and 327 for one without. Numbers are padded with zeros, which pcb-rnd demands.
/// </summary>
internal sealed class Ipc356Records(Ipc356Names names, LengthUnit units)
{
    private const int LargestCoordinate = 999_999;
    private const int LargestSize = 9_999;

    public string Of(ProbePoint point)
    {
        var pad = point.Pad;
        var isDrilled = pad.Drill > 0;
        var hole = isDrilled ? $"D{Size(pad.Drill)}P" : "      ";

        // The bottom's number is the layer count, which the board does not hold; 2 is what gEDA writes for any board.
        var access =
            isDrilled && pad.Copper == Sides.Both ? "00"
            : point.Side == Sides.Top ? "01"
            : "02";
        var height = pad.IsRound && pad.Width == pad.Height ? 0 : pad.Height;
        var rotation = (((int)Math.Round(pad.Rotation) % 360) + 360) % 360;
        var coveredSides = (int)(Sides.Both & ~(pad.Access | point.Side));
        return $"{(isDrilled ? "317" : "327")}{names.Columns(point)}{hole}A{access}"
            + $"X{Coordinate(pad.Position.X, point)}Y{Coordinate(pad.Position.Y, point)}"
            + Invariant($"X{Size(pad.Width)}Y{Size(height)}R{rotation:000} S{coveredSides}");
    }

    private double Steps(double millimetres) => Math.Round(millimetres / (units == LengthUnit.Mm ? 0.001 : 0.00254));

    // A pad too large for its field is written smaller, which still lies on its copper.
    private string Size(double millimetres) => Invariant($"{Math.Min(Steps(millimetres), LargestSize):0000}");

    private string Coordinate(double millimetres, ProbePoint point)
    {
        var steps = Steps(millimetres);
        return Math.Abs(steps) <= LargestCoordinate
            ? Invariant($"{(steps < 0 ? '-' : '+')}{Math.Abs(steps):000000}")
            : throw new InputException(
                new Finding(Severity.Error, "ipc356.too-far", Invariant($"A pad of {point.Net} lies {millimetres:0} mm from the origin."))
                {
                    Net = point.Net,
                    Remedy = "Move the origin nearer to the board. IPC-D-356 reaches 999 mm in mm, and 2539 mm in inches.",
                }
            );
    }
}

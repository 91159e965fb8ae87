using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Machines;

/// <summary>One side of the board as it lies in the machine: shifted, perhaps mirrored, then turned.</summary>
internal sealed class BoardPlacement(ProbeFrame frame, Sides side)
{
    private readonly Point _origin = side == Sides.Bottom ? frame.BottomOrigin ?? frame.Origin : frame.Origin;
    private readonly int _mirror = side == Sides.Bottom && frame.MirrorBottom ? -1 : 1;

    // Unlike Math.Sin, these do not call the system's library, and they are exact at right angles.
    private readonly double _sin = double.SinPi(frame.Rotation / 180);
    private readonly double _cos = double.CosPi(frame.Rotation / 180);

    public Point ToMachine(Point onBoard)
    {
        var x = _mirror * (onBoard.X - _origin.X);
        var y = onBoard.Y - _origin.Y;
        return new Point((x * _cos) - (y * _sin), (x * _sin) + (y * _cos));
    }

    public Point ToBoard(Point inMachine) =>
        new(
            _origin.X + (_mirror * ((inMachine.X * _cos) + (inMachine.Y * _sin))),
            _origin.Y + (inMachine.Y * _cos) - (inMachine.X * _sin)
        );
}

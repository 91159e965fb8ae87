namespace ToolchainBridge.Boards;

/// <summary>
/// Where one copy of a board lies on a panel. The board is flipped, then turned about its origin, then moved.
/// </summary>
/// <param name="Offset">Where the board's origin comes to lie.</param>
public sealed record BoardCopy(Point Offset)
{
    /// <summary>How far it is turned, in degrees counter-clockwise seen from the top of the panel.</summary>
    public double Rotation { get; init; }

    /// <summary>Whether it lies upside down, so that x changes its sign and its top is on the panel's bottom.</summary>
    public bool IsFlipped { get; init; }

    /// <summary>Where a place of the board lies on the panel, to a nanometre.</summary>
    public Point Place(Point point)
    {
        var (sin, cos) = double.SinCosPi(Rotation / 180);
        var (x, y) = (IsFlipped ? -point.X : point.X, point.Y);
        return new Point(
            Math.Round(Offset.X + (x * cos) - (y * sin), 6) + 0.0,
            Math.Round(Offset.Y + (x * sin) + (y * cos), 6) + 0.0
        );
    }

    /// <summary>The sides of the panel on which some sides of the board lie.</summary>
    public Sides Place(Sides sides) => IsFlipped && sides is Sides.Top or Sides.Bottom ? Sides.Both & ~sides : sides;
}

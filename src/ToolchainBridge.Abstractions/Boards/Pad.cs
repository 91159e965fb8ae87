namespace ToolchainBridge.Boards;

/// <summary>A pad, via or hole.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Position">
/// Its centre, and that of its hole. Where its copper lies elsewhere, <see cref="LandOn"/> says so.
/// </param>
public sealed record Pad(PadKind Kind, Point Position)
{
    /// <summary>The name of its net; null when it is on none.</summary>
    public string? Net { get; init; }

    /// <summary>The reference of its part; null for a via, or when the export does not say.</summary>
    public string? Part { get; init; }

    /// <summary>The number of its pin; null for a via, or when the export does not say.</summary>
    public string? Pin { get; init; }

    /// <summary>The number of its copy on a <see cref="Panel"/>, from 1; 0 on the panel's frame.</summary>
    public int Copy { get; init; } = 1;

    /// <summary>Its size along x before rotation, in millimetres; 0 when unknown.</summary>
    public double Width { get; init; }

    /// <summary>Its size along y before rotation, in millimetres; 0 when unknown.</summary>
    public double Height { get; init; }

    /// <summary>Its rotation in degrees, counter-clockwise seen from the top.</summary>
    public double Rotation { get; init; }

    /// <summary>Whether it is a circle or oval, not a rectangle.</summary>
    public bool IsRound { get; init; }

    /// <summary>The diameter of its hole in millimetres; 0 when it has none.</summary>
    public double Drill { get; init; }

    /// <summary>
    /// For a slot, its size along x and y before rotation, of which <see cref="Drill"/> is the smaller. Otherwise null.
    /// </summary>
    public Point? SlotSize { get; init; }

    /// <summary>Whether the export says that the board's edge cuts through its hole.</summary>
    public bool IsCastellated { get; init; }

    /// <summary>Whether the export marks it as a test point.</summary>
    public bool IsTestPoint { get; init; }

    /// <summary>The outer sides on which it has copper.</summary>
    public Sides Copper { get; init; }

    /// <summary>The sides on which that copper is free of solder mask, so that a probe can touch it.</summary>
    public Sides Access { get; init; }

    /// <summary>
    /// Its open copper on top, where that has another centre, size or shape than the pad. Otherwise null.
    /// </summary>
    public PadLand? TopLand { get; init; }

    /// <summary>The same for the bottom.</summary>
    public PadLand? BottomLand { get; init; }

    /// <summary>Its open copper on one of the sides in <see cref="Access"/>. A size of 0 is unknown.</summary>
    public PadLand LandOn(Sides side) =>
        (side == Sides.Bottom ? BottomLand : TopLand)
        ?? new PadLand(Position, Width, Height > 0 ? Height : Width, IsRound);

    /// <summary>
    /// The lower left and upper right corners of an upright rectangle that holds all of it. A pad at an odd angle gets
    /// the square of its diagonal, which needs no sine.
    /// </summary>
    public IReadOnlyList<Point> Extent()
    {
        var width = Math.Max(Width, Drill);
        var height = Math.Max(Height > 0 ? Height : width, Drill);
        var diagonal = Math.Sqrt((width * width) + (height * height));
        var (across, up) = Math.Abs(Rotation % 180) switch
        {
            0 => (width, height),
            90 => (height, width),
            _ => (diagonal, diagonal),
        };
        var (x, y) = Position;
        return [new Point(x - (across / 2), y - (up / 2)), new Point(x + (across / 2), y + (up / 2))];
    }
}

namespace ToolchainBridge.Boards;

/// <summary>
/// One board, whichever exports it came from. Coordinates are millimetres, y up, from the drill and place origin.
/// </summary>
public sealed record Board
{
    /// <summary>The parts, each with a distinct reference.</summary>
    public IReadOnlyList<Part> Parts { get; init; } = [];

    /// <summary>The nets, each with a distinct name. Nets of one pin are included.</summary>
    public IReadOnlyList<Net> Nets { get; init; } = [];

    /// <summary>The pads, vias and holes. Empty when only a schematic netlist was read.</summary>
    public IReadOnlyList<Pad> Pads { get; init; } = [];

    /// <summary>The board's edge as polylines, with arcs flattened. Empty when no export gives it.</summary>
    public IReadOnlyList<IReadOnlyList<Point>> Outline { get; init; } = [];

    /// <summary>The tracks, vias and zones. Null unless a planner asked for them and an export has them.</summary>
    public BoardCopper? Copper { get; init; }

    /// <summary>The panel of which this board is the first copy; null when the export holds one board.</summary>
    public Panel? Panel { get; init; }

    /// <summary>
    /// Where the drill and place origin lies on the KiCad page (y down), when a KiCad board was read.
    /// </summary>
    public Point? PageOrigin { get; init; }
}

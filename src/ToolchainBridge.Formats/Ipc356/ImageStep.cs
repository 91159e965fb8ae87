using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>
/// One 309 record: the primary image is mirrored in x, then turned clockwise about the origin, then moved.
/// </summary>
/// <param name="Offset">In the file's counts.</param>
internal sealed record ImageStep(bool IsMirrored, int Degrees, Point Offset)
{
    /// <summary>The format allows right angles only, and has any other rounded to one.</summary>
    public BoardCopy ToCopy(Units units)
    {
        var clockwiseQuarters = (Degrees + 45) / 90 % 4;
        var counterClockwiseQuarters = (4 - clockwiseQuarters) % 4;
        return new BoardCopy(units.Millimetres(Offset))
        {
            IsFlipped = IsMirrored,
            Rotation = counterClockwiseQuarters * 90,
        };
    }
}

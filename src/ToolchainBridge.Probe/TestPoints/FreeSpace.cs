using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Probe.Copper;

namespace ToolchainBridge.Probe.TestPoints;

/// <summary>The places on one side where a new test pad would fit, on a grid.</summary>
internal sealed class FreeSpace
{
    public const double PadDiameter = 1;

    /// <summary>
    /// From a test pad's centre to a pad, a part or the board's edge: its radius, and as much again for the probe.
    /// </summary>
    public const double Margin = PadDiameter;

    private const double FinestPitch = 0.5;
    private const int MostCells = 2000;
    private const int Reach = 50;

    private static readonly (int X, int Y)[] NearestFirst =
    [
        .. Enumerable
            .Range(-Reach, (2 * Reach) + 1)
            .SelectMany(
                _ => Enumerable.Range(-Reach, (2 * Reach) + 1),
                (x, y) => (X: x, Y: y, Squared: (x * x) + (y * y))
            )
            .Where(step => step.Squared <= Reach * Reach)
            .OrderBy(step => step.Squared)
            .Select(step => (step.X, step.Y)),
    ];

    private readonly Point _corner;
    private readonly double _pitch;
    private readonly bool[,] _blocked;
    private readonly Func<Point, bool> _isAllowed;

    /// <param name="isAllowed">Is asked only of places that are otherwise free, so it may be slow.</param>
    public FreeSpace(Box bounds, Func<Point, bool> isAllowed)
    {
        _pitch = Math.Max(FinestPitch, Math.Max(bounds.Width, bounds.Height) / MostCells);
        _corner = new Point(Math.Ceiling(bounds.Low.X / _pitch) * _pitch, Math.Ceiling(bounds.Low.Y / _pitch) * _pitch);
        var (right, top) = CellOf(bounds.High);
        _blocked = new bool[Math.Max(right, 0) + 1, Math.Max(top, 0) + 1];
        _isAllowed = isAllowed;
    }

    /// <summary>The free place nearest to a point; null when there is none close enough to run a track to.</summary>
    public Point? Near(Point point)
    {
        var start = CellOf(point);
        foreach (var step in NearestFirst)
        {
            var (x, y) = (start.X + step.X, start.Y + step.Y);
            var isOnGrid = x >= 0 && y >= 0 && x < _blocked.GetLength(0) && y < _blocked.GetLength(1);
            if (!isOnGrid || _blocked[x, y])
            {
                continue;
            }

            if (_isAllowed(PlaceOf(x, y)))
            {
                return PlaceOf(x, y);
            }

            _blocked[x, y] = true;
        }

        return null;
    }

    /// <summary>Blocks a rectangle and the margin around it.</summary>
    public void Block(Box area) => Block(area.Grown(Margin), _ => true);

    /// <summary>Blocks the places within some distance of a line.</summary>
    public void Block(IReadOnlyList<Point> path, double distance)
    {
        foreach (var (from, to) in path.Zip(path.Skip(1)))
        {
            Block(new CopperStroke(from, to, distance).Box, place => place.DistanceTo(from, to) < distance);
        }
    }

    /// <summary>Blocks those places of a rectangle that meet a condition.</summary>
    public void Block(Box area, Func<Point, bool> isBlocked)
    {
        var (from, to) = (CellOf(area.Low), CellOf(area.High));
        for (var x = Math.Max(from.X, 0); x <= Math.Min(to.X, _blocked.GetLength(0) - 1); x++)
        {
            for (var y = Math.Max(from.Y, 0); y <= Math.Min(to.Y, _blocked.GetLength(1) - 1); y++)
            {
                _blocked[x, y] = _blocked[x, y] || isBlocked(PlaceOf(x, y));
            }
        }
    }

    private Point PlaceOf(int x, int y) => new(_corner.X + (x * _pitch), _corner.Y + (y * _pitch));

    private (int X, int Y) CellOf(Point point) => (Cells(point.X - _corner.X), Cells(point.Y - _corner.Y));

    private int Cells(double millimetres) =>
        (int)Math.Round(Math.Clamp(millimetres / _pitch, -2 * MostCells, 2 * MostCells));
}

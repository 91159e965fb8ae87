using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Layout;

/// <summary>The places on one side where a new test pad would fit, on a grid. Tracks and zones are not known, and so not avoided.</summary>
internal sealed class FreeSpace
{
    public const double PadDiameter = 1;

    /// <summary>From a test pad's centre to anything else: its radius, and as much again for the probe.</summary>
    private const double Margin = PadDiameter;

    private const double FinestPitch = 0.5;
    private const int MostCells = 2000;
    private const int Reach = 50;

    private static readonly (int X, int Y)[] NearestFirst =
    [
        .. from x in Enumerable.Range(-Reach, (2 * Reach) + 1)
        from y in Enumerable.Range(-Reach, (2 * Reach) + 1)
        where (x * x) + (y * y) <= Reach * Reach
        orderby (x * x) + (y * y)
        select (x, y),
    ];

    private readonly Point _corner;
    private readonly double _pitch;
    private readonly bool[,] _taken;
    private readonly (Point From, Point To)[] _edges;

    /// <param name="board">A board with at least one pad.</param>
    public FreeSpace(Board board, IEnumerable<Area> obstacles)
    {
        // An outline that leaves most pads outside is not closed, or is not the board's.
        _edges = [.. board.Outline.SelectMany(line => line.Zip(line.Skip(1)))];
        var sample = board.Pads.Where((_, index) => index % ((board.Pads.Count / 100) + 1) == 0).ToList();
        _edges = 2 * sample.Count(pad => IsInside(pad.Position)) > sample.Count ? _edges : [];

        var bounds = Area.Around(_edges.Length > 0 ? board.Outline.SelectMany(line => line) : board.Pads.Select(pad => pad.Position));
        _pitch = Math.Max(FinestPitch, Math.Max(bounds.Right - bounds.Left, bounds.Top - bounds.Bottom) / MostCells);
        _corner = new Point(Math.Ceiling(bounds.Left / _pitch) * _pitch, Math.Ceiling(bounds.Bottom / _pitch) * _pitch);
        var (right, top) = CellOf(new Point(bounds.Right, bounds.Top));
        _taken = new bool[Math.Max(right, 0) + 1, Math.Max(top, 0) + 1];
        foreach (var obstacle in obstacles)
        {
            Take(obstacle);
        }
    }

    /// <summary>The free place nearest to a point; null when there is none close enough to run a track to.</summary>
    public Point? Near(Point point)
    {
        var start = CellOf(point);
        foreach (var step in NearestFirst)
        {
            var (x, y) = (start.X + step.X, start.Y + step.Y);
            if (x < 0 || y < 0 || x >= _taken.GetLength(0) || y >= _taken.GetLength(1) || _taken[x, y])
            {
                continue;
            }

            var place = new Point(_corner.X + (x * _pitch), _corner.Y + (y * _pitch));
            if (_edges.Length == 0 || Area.Around([place]).Grown(Margin).Corners.All(IsInside))
            {
                return place;
            }

            _taken[x, y] = true;
        }

        return null;
    }

    public void Take(Area area)
    {
        var near = area.Grown(Margin);
        var (from, to) = (CellOf(new Point(near.Left, near.Bottom)), CellOf(new Point(near.Right, near.Top)));
        for (var x = Math.Max(from.X, 0); x <= Math.Min(to.X, _taken.GetLength(0) - 1); x++)
        {
            for (var y = Math.Max(from.Y, 0); y <= Math.Min(to.Y, _taken.GetLength(1) - 1); y++)
            {
                _taken[x, y] = true;
            }
        }
    }

    private (int X, int Y) CellOf(Point point) => (Cells(point.X - _corner.X), Cells(point.Y - _corner.Y));

    private int Cells(double millimetres) => (int)Math.Round(Math.Clamp(millimetres / _pitch, -2 * MostCells, 2 * MostCells));

    /// <summary>Counts the edges to the right of a place, so that a cut-out is outside too.</summary>
    private bool IsInside(Point place) =>
        int.IsOddInteger(
            _edges.Count(edge =>
                (edge.From.Y > place.Y) != (edge.To.Y > place.Y)
                && double.Lerp(edge.From.X, edge.To.X, (place.Y - edge.From.Y) / (edge.To.Y - edge.From.Y)) > place.X
            )
        );
}

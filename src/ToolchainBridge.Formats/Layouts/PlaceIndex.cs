using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>
/// Finds the things that lie at a point. Each is kept in one cell of the finest grid whose cells are as large as it is,
/// so that neither a board-sized area nor a crowd of small pads makes a search slow.
/// </summary>
internal sealed class PlaceIndex<T>
{
    private readonly List<(T Item, Bounds Bounds, int Previous)> _entries = [];
    private readonly Dictionary<(int Level, int X, int Y), int> _lastInCell = [];
    private readonly List<int> _levels = [];

    public int Count => _entries.Count;

    public void Add(T item, Bounds bounds)
    {
        // Cells are 1, 4, 16... millimetres wide.
        var size = Math.Max(bounds.Width, bounds.Height);
        var level = size < 1 ? 0 : (Math.ILogB(size) + 2) & ~1;
        if (!_levels.Contains(level))
        {
            _levels.Add(level);
        }

        var cell = CellOf(bounds.Low, level);
        _entries.Add((item, bounds, _lastInCell.GetValueOrDefault(cell, -1)));
        _lastInCell[cell] = _entries.Count - 1;
    }

    /// <summary>The things whose bounds hold a point, in the order in which they were added.</summary>
    public List<T> At(Point point)
    {
        List<int> found = [];
        foreach (var level in _levels)
        {
            var (_, x, y) = CellOf(point, level);
            for (var corner = 0; corner < 4; corner++)
            {
                var cell = (level, x - (corner / 2), y - (corner % 2));
                for (var i = _lastInCell.TryGetValue(cell, out var last) ? last : -1; i >= 0; i = _entries[i].Previous)
                {
                    if (_entries[i].Bounds.Contains(point))
                    {
                        found.Add(i);
                    }
                }
            }
        }

        found.Sort();
        return found.ConvertAll(i => _entries[i].Item);
    }

    private static (int Level, int X, int Y) CellOf(Point point, int level) =>
        (level, (int)Math.Floor(Math.ScaleB(point.X, -level)), (int)Math.Floor(Math.ScaleB(point.Y, -level)));
}

using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>
/// The points of a 378 or 389 record and its continuations. They are free-form, omit a coordinate that did not change,
/// and break at a star. The width of the line comes first, and looks like a point.
/// </summary>
internal sealed class PointChain
{
    private const int MostDigits = 8;

    /// <summary>In the file's counts. A star has neither coordinate.</summary>
    private readonly List<(int? X, int? Y)> _items = [];

    /// <summary>Adds the points of one line. False if it also holds something else, which is skipped.</summary>
    public bool Add(ReadOnlySpan<char> line)
    {
        var isSound = true;
        while (!line.IsEmpty)
        {
            var (x, y) = (Take(ref line, 'X'), Take(ref line, 'Y'));
            if (x is not null || y is not null)
            {
                _items.Add((x, y));
                continue;
            }

            if (line[0] == '*')
            {
                _items.Add(default);
            }

            isSound &= line[0] is '*' or ' ' or '\t';
            line = line[1..];
        }

        return isSound;
    }

    /// <summary>Eagle leaves the width out, which shows when no whole point follows the first.</summary>
    public IEnumerable<IReadOnlyList<Point>> AsOutline(Units units) =>
        Paths(first: _items is [_, (not null, not null), ..] ? 1 : 0, units).Where(path => path.Count > 1);

    /// <summary>A rectangular aperture counts by its longer side, and a lone point is a dot of that size.</summary>
    public IEnumerable<Track> AsTracks(string? net, int layer, Units units)
    {
        var width = units.Millimetres(Math.Max(_items[0].X ?? 0, _items[0].Y ?? 0));
        return Paths(first: 1, units)
            .ConvertAll(path => new Track(net, layer, width, path is [var dot] ? [dot, dot] : path));
    }

    /// <summary>
    /// Takes a coordinate such as <c>X-120</c> or <c>X 120</c> off the start of a text, if one is there.
    /// </summary>
    private static int? Take(ref ReadOnlySpan<char> text, char axis)
    {
        if (text.IsEmpty || char.ToUpperInvariant(text[0]) != axis)
        {
            return null;
        }

        var signed = text[(text is [_, ' ', ..] ? 2 : 1)..];
        var digits = signed is ['+' or '-', .. var rest] ? rest : signed;
        var (count, number) = (0, 0);
        for (; count < Math.Min(digits.Length, MostDigits) && char.IsAsciiDigit(digits[count]); count++)
        {
            number = (10 * number) + (digits[count] - '0');
        }

        if (count == 0)
        {
            return null;
        }

        text = digits[count..];
        return signed[0] == '-' ? -number : number;
    }

    private List<List<Point>> Paths(int first, Units units)
    {
        List<List<Point>> paths = [];
        var (at, isJoined) = (default(Point), false);
        for (var i = first; i < _items.Count; i++)
        {
            if (_items[i] is (null, null))
            {
                isJoined = false;
                continue;
            }

            if (!isJoined)
            {
                paths.Add([]);
            }

            at = new Point(_items[i].X ?? at.X, _items[i].Y ?? at.Y);
            isJoined = true;
            paths[^1].Add(units.Millimetres(at));
        }

        return paths;
    }
}

using System.Text;
using ToolchainBridge.Boards;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Ipc356;

/// <summary>
/// The records that list points or nets in free form: 378, 379 and 389. A leading 0 carries a list on to another line.
/// </summary>
internal sealed class Ipc356Lists(Ipc356Names names, Ipc356Units units)
{
    private const int Columns = 80;

    public IEnumerable<string> Conductor(Track track) =>
        Wrap(
            Invariant($"378{names.NetField(track.Net).PadRight(Ipc356Names.NetColumns)} L{track.Layer + 1:00} ")
                + Invariant($"X{Width(track.Width)}"),
            Points(track.Path)
        );

    public IEnumerable<string> Adjacency(string net, IReadOnlyList<string> neighbours) =>
        neighbours.Count == 0 ? [] : Wrap($"379{names.NetField(net)}", neighbours.Select(names.NetField));

    public IEnumerable<string> Outline(string kind, IReadOnlyList<Point> path) =>
        Wrap(Invariant($"389{kind.PadRight(Ipc356Names.NetColumns)}     X{Width(0.1)}Y{Width(0.1)}"), Points(path));

    private static List<string> Wrap(string start, IEnumerable<string> items)
    {
        List<string> lines = [];
        var line = new StringBuilder(start);
        foreach (var item in items)
        {
            if (line.Length + 1 + item.Length > Columns)
            {
                lines.Add(line.ToString());
                line.Clear().Append('0').Append(start, 1, 2);
            }

            line.Append(' ').Append(item);
        }

        lines.Add(line.ToString());
        return lines;
    }

    private int Width(double millimetres) => Math.Max(units.Counts(millimetres), 1);

    /// <summary>A coordinate that has not changed is left out.</summary>
    private IEnumerable<string> Points(IReadOnlyList<Point> path)
    {
        (int X, int Y)? last = null;
        foreach (var point in path)
        {
            var x = units.Counts(point.X);
            var y = units.Counts(point.Y);
            var xWord = x == last?.X ? "" : Invariant($"X{x}");
            var yWord = y == last?.Y ? "" : Invariant($"Y{y}");
            if ((x, y) != last)
            {
                yield return xWord + yWord;
            }

            last = (x, y);
        }
    }
}

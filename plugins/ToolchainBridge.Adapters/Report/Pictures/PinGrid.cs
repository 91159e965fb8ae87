using System.Text.RegularExpressions;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Report.Pictures;

/// <summary>
/// Stands in for the picture of a board that has no coordinates: a block of pins for each part, with one unit of length
/// to a pin. Pins that are named like the balls of a BGA keep their rows and columns.
/// </summary>
internal static partial class PinGrid
{
    /// <summary>
    /// It differs from <see cref="Picture.Id"/>, so that no fault is ever marked at these made-up places.
    /// </summary>
    public const string Id = "pin-grid";

    private const double PinSize = 0.8;

    /// <summary>The rows above a block that hold the part's name, and the columns that a name needs.</summary>
    private const int NameRows = 2;
    private const int NameColumns = 4;

    /// <summary>The width of the whole grid over its height, which is about that of the page's frame for it.</summary>
    private const double AspectRatio = 2.9;

    private const int MostPinsInOneRow = 4;

    /// <summary>A ball map with more places than this for each pin would be mostly empty.</summary>
    private const int MostPlacesPerBall = 4;

    public static Picture Of(IEnumerable<Part> parts)
    {
        var blocks = parts.Select(BlockOf).OrderByDescending(block => block.Part.Pins.Count).ToList();
        var area = blocks.Sum(block => block.Width * block.Height);
        var widest = blocks.Select(block => block.Width).DefaultIfEmpty().Max();
        var filledRows = new int[Math.Max((int)Math.Sqrt(area * AspectRatio), widest)];
        List<Picture.DrawnPart> frames = [];
        List<Picture.DrawnPad> pads = [];
        foreach (var block in blocks)
        {
            var (left, top) = FirstRoom(filledRows, block.Width);
            filledRows.AsSpan(left, block.Width).Fill(top + block.Height);
            frames.Add(FrameOf(block, left, top + NameRows));
            pads.AddRange(block.Cells.Select(cell => PadOf(cell, left, top + NameRows)));
        }

        return new Picture(Picture.CurrentVersion, [], frames, pads);
    }

    /// <summary>The highest place, and of those the leftmost, at which a block fits below all that is placed.</summary>
    private static (int Left, int Top) FirstRoom(int[] filledRows, int width) =>
        Enumerable
            .Range(0, filledRows.Length - width + 1)
            .Select(left => (Left: left, Top: filledRows[left..(left + width)].Max()))
            .MinBy(place => place.Top);

    private static PinBlock BlockOf(Part part)
    {
        var cells = AsBallMap(part.Pins) ?? InRows(part.Pins);
        return new PinBlock(part, cells, cells.Max(cell => cell.Column) + 1, cells.Max(cell => cell.Row) + 1);
    }

    private static List<PinCell>? AsBallMap(IReadOnlyList<Pin> pins)
    {
        var names = pins.Select(pin => BallName().Match(pin.Number)).ToList();
        if (!names.TrueForAll(name => name.Success))
        {
            return null;
        }

        var rows = Labels("row");
        var columns = Labels("column");
        if (rows.Count * columns.Count > MostPlacesPerBall * pins.Count)
        {
            return null;
        }

        return [.. pins.Zip(names, CellOf)];

        List<string> Labels(string group) =>
            [.. InCountingOrder(names.Select(name => name.Groups[group].Value).Distinct(), label => label)];

        PinCell CellOf(Pin pin, Match name) =>
            new(pin, columns.IndexOf(name.Groups["column"].Value), rows.IndexOf(name.Groups["row"].Value));
    }

    private static List<PinCell> InRows(IReadOnlyList<Pin> pins)
    {
        var columns = Math.Max((int)Math.Ceiling(Math.Sqrt(2 * pins.Count)), MostPinsInOneRow);
        var ordered = InCountingOrder(pins, pin => pin.Number);
        return [.. ordered.Select((pin, index) => new PinCell(pin, index % columns, index / columns))];
    }

    /// <summary>9 comes before 10, and Y before AA.</summary>
    private static IEnumerable<T> InCountingOrder<T>(IEnumerable<T> items, Func<T, string> nameOf) =>
        items.OrderBy(item => nameOf(item).Length).ThenBy(nameOf, StringComparer.Ordinal);

    /// <summary>Rows count downwards, and the picture's y runs upwards.</summary>
    private static Picture.DrawnPart FrameOf(PinBlock block, int left, int top)
    {
        var right = left + block.Columns;
        var bottom = top + block.Rows;
        return new(block.Part.Reference, Sides.Top, [left, -top, right, -top, right, -bottom, left, -bottom]);
    }

    private static Picture.DrawnPad PadOf(PinCell cell, int left, int top) =>
        new(left + cell.Column + 0.5, -(top + cell.Row + 0.5), PinSize, PinSize, Sides.Top)
        {
            Net = cell.Pin.Net,
            Pin = cell.Pin.ToString(),
        };

    [GeneratedRegex(@"\A(?<row>[A-Z]{1,2})(?<column>[0-9]{1,3})\z")]
    private static partial Regex BallName();

    private sealed record PinCell(Pin Pin, int Column, int Row);

    /// <summary>One part's pins. Its width and height include its name, and a gap before the next block.</summary>
    private sealed record PinBlock(Part Part, List<PinCell> Cells, int Columns, int Rows)
    {
        public int Width => Math.Max(Columns + 1, NameColumns);

        public int Height => NameRows + Rows;
    }
}

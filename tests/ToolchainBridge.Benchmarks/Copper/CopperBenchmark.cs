using System.IO.Abstractions;
using ToolchainBridge.Boards;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe.Copper;

namespace ToolchainBridge.Benchmarks.Copper;

/// <summary>
/// <c>copper DESIGN...</c>: the processor time of reading a design's copper and of finding its end points and
/// neighbours, beside that of the first reading. A number in place of a design stands for a generated board of so many
/// nets.
/// </summary>
internal sealed class CopperBenchmark : IBenchmark
{
    public string Name => "copper";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        await output.WriteLineAsync(
            "| Design | Nets | Pins | End points | Pairs a net | First reading | With copper | Analysis |"
        );
        await output.WriteLineAsync("|---|--:|--:|--:|--:|--:|--:|--:|");
        foreach (var design in arguments)
        {
            Measure(design);
            await output.WriteLineAsync(Measure(design));
        }
    }

    private static string Measure(string design)
    {
        if (int.TryParse(design, out var nets))
        {
            return Row("generated", Generated(nets), " | ");
        }

        var first = Cost.Of(
            () => DesignLoader.Load(new FileSystem(), design, settingsFile: null, default),
            out var loaded
        );
        var second = Cost.Of(() => loaded.Copper.Board, out var board);
        return Row(loaded.Name, board, $"{first.CpuSeconds:0.00} s | {second.CpuSeconds:0.00} s");
    }

    private static string Row(string name, Board board, string readings)
    {
        var (ends, pairs) = (0, 0);
        var analysis = Cost.Of(() =>
        {
            var copper = new CopperNets(board);
            ends = board.Nets.Sum(net => copper.EndPoints(net.Name, pad => pad.Access != Sides.None).Count);
            pairs = copper.Neighbours(new AdjacencySettings()).Count;
        });
        var pins = board.Pads.Count(pad => pad.Net is not null && NetEnds.IsPin(pad));
        return $"| {name} | {board.Nets.Count:N0} | {pins:N0} | {ends:N0} | {(double)pairs / board.Nets.Count:0.0} | "
            + $"{readings} | {analysis.CpuSeconds:0.00} s |";
    }

    /// <summary>
    /// Rows of nets with three pads and a via each, over one plane that has a hole of sixteen corners for each via.
    /// </summary>
    private static Board Generated(int nets)
    {
        var columns = (int)Math.Sqrt(nets / 10.0) + 1;
        var starts = Enumerable
            .Range(0, nets)
            .Select(net => (Net: $"N{net}", At: new Point(net % columns * 10, net / columns)))
            .ToList();
        static Point Along(Point start, double x) => start with { X = start.X + x };
        static Point[] Hole(Point centre) =>
            [
                .. Enumerable
                    .Range(0, 16)
                    .Select(corner => new BoardCopy(centre) { Rotation = 22.5 * corner }.Place(new Point(0.4, 0))),
            ];
        var (right, top) = (columns * 10, (nets / columns) + 1);
        return new Board
        {
            Nets = [.. starts.Select(start => new Net(start.Net, []))],
            Pads =
            [
                .. starts.SelectMany(
                    _ => new[] { 0, 4, 9 },
                    (start, x) =>
                        new Pad(PadKind.Surface, Along(start.At, x))
                        {
                            Net = start.Net,
                            Width = 0.6,
                            Copper = Sides.Top,
                            Access = Sides.Top,
                        }
                ),
            ],
            Copper = new BoardCopper
            {
                Layers = ["top", "bottom"],
                Tracks = [.. starts.Select(start => new Track(start.Net, 0, 0.2, [start.At, Along(start.At, 9)]))],
                Vias = [.. starts.Select(start => new Via(start.Net, Along(start.At, 2), 0.5, 0, 1))],
                Zones =
                [
                    new Zone(
                        "N0",
                        1,
                        [new(-1, -1), new(right, -1), new(right, top), new(-1, top)],
                        [.. starts.Skip(1).Select(start => Hole(Along(start.At, 2)))]
                    ),
                ],
            },
        };
    }
}

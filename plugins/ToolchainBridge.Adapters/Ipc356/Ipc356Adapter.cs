using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Ipc356;

/// <summary>IPC-D-356A. The format has points and nets but no order of test, so the route itself is lost.</summary>
internal sealed class Ipc356Adapter : Adapter<Ipc356Options>
{
    public override string Name => "ipc356";

    public override string Description =>
        "The whole board with its conductors and adjacency, and the chosen probe points, as IPC-D-356A.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        Ipc356Options options,
        CancellationToken cancellation
    )
    {
        var units = new Ipc356Units(options.Units);
        if (ProbePoint.AllOf(results.Probe) is [_, ..] points)
        {
            yield return File("probe-points.ipc", "probe points", ProbePoints(points, units));
        }

        if (results.Netlist?.Value is { Board.Pads.Count: > 0 } netlist)
        {
            yield return File("board.ipc", "test netlist", new BoardImages(netlist, units).Lines(cancellation));
        }

        OutputFile File(string name, string content, IEnumerable<string> body)
        {
            IEnumerable<string> lines =
            [
                // The design reader knows the file by this line, and so never takes it for an export.
                $"C  ToolchainBridge {content}",
                $"P  JOB   {Ipc356Names.ForComment(results.Name)}",
                "P  CODE  00",
                units.Parameter,
                "P  VER   IPC-D-356A",
                "P  IMAGE PRIMARY",
                .. body,
                "999\n",
            ];
            return OutputFile.Text(name, string.Join('\n', lines));
        }
    }

    private static IEnumerable<string> ProbePoints(List<ProbePoint> points, Ipc356Units units)
    {
        if (points.Find(point => !units.Reaches(point.Pad.Position)) is { } far)
        {
            throw TooFar(far);
        }

        var names = new Ipc356Names(points.Select(point => point.Net), points.Select(point => point.Pad));

        // The bottom's number is the layer count, which the route does not hold; 2 is what gEDA writes for any board.
        var records = new Ipc356Records(names, units, layers: 2);
        return
        [
            .. names.Definitions(),
            .. points
                .GroupBy(point => point.Side)
                .SelectMany(side =>
                    side.OrderBy(point => point.Net, StringComparer.Ordinal)
                        .Select(point => records.OfPoint(point.Pad with { Net = point.Net }, point.Side))
                        .Prepend(side.Key == Sides.Top ? "C  Probed from the top" : "C  Probed from the bottom")
                ),
        ];
    }

    private static InputException TooFar(ProbePoint point)
    {
        var (x, y) = point.Pad.Position;
        var message = Invariant(
            $"A pad of {point.Net} lies {Math.Max(Math.Abs(x), Math.Abs(y)):0} mm from the origin."
        );
        return new InputException(
            new Finding(Severity.Error, "ipc356.too-far", message)
            {
                Net = point.Net,
                Remedy =
                    "Move the origin closer to the board. "
                    + "IPC-D-356 reaches 999 mm in metric units and 2539 mm in inch units.",
            }
        );
    }
}

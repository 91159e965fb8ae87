using ToolchainBridge.Adapters.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Ipc356;

/// <summary>IPC-D-356A. The format has points and nets but no order of test, so the route itself is lost.</summary>
internal sealed class Ipc356Adapter : Adapter<Ipc356Options>
{
    public override string Name => "ipc356";

    public override string Description => "The chosen probe points as an IPC-D-356A netlist, in the board's own frame.";

    public override IEnumerable<OutputFile> Write(DesignResults results, Ipc356Options options, CancellationToken cancellation)
    {
        var points = ProbePoint.AllOf(results.Probe);
        if (points.Count == 0)
        {
            yield break;
        }

        var names = new Ipc356Names(points);
        var records = new Ipc356Records(names, options.Units);
        IEnumerable<string> lines =
        [
            // The design reader knows the file by this line, and so never takes it for an export.
            "C  ToolchainBridge probe points",
            $"P  JOB   {Ipc356Names.Remark(results.Name)}",
            "P  CODE  00",
            options.Units == LengthUnit.Mm ? "P  UNITS CUST 1" : "P  UNITS CUST 0",
            "P  VER   IPC-D-356A",
            "P  IMAGE PRIMARY",
            .. names.Definitions(),
            .. points
                .GroupBy(point => point.Side)
                .SelectMany(side =>
                    side.OrderBy(point => point.Net, StringComparer.Ordinal)
                        .Select(records.Of)
                        .Prepend(side.Key == Sides.Top ? "C  Probed from the top" : "C  Probed from the bottom")
                ),
            "999",
        ];
        yield return OutputFile.Text("probe-points.ipc", string.Join('\n', lines) + "\n");
    }
}

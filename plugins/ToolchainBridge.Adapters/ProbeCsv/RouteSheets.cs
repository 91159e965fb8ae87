using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.ProbeCsv;

/// <summary>The headers and rows of the adapter's files.</summary>
internal sealed class RouteSheets(ProbePlan plan, ProbeCsvOptions options, LengthUnit units)
{
    public string Suffix => units == LengthUnit.Inch ? "_in" : "_mm";

    private bool HasTwoProbes => plan.Mode == ProbeMode.TwoProbes;

    /// <summary>With two probes, each column that is about a pad comes again for the right probe.</summary>
    private IEnumerable<ProbeCsvColumn> SecondColumns =>
        options.Columns.Where(column =>
            HasTwoProbes
            && column is not (ProbeCsvColumn.Step or ProbeCsvColumn.Net or ProbeCsvColumn.Side or ProbeCsvColumn.Copy)
        );

    public static string NameOf(Sides side) => side == Sides.Top ? "top" : "bottom";

    public string[] StopHeader() =>
        [
            .. options.Columns.Select(column => Title(column, "")),
            .. SecondColumns.Select(column => Title(column, "2")),
            .. HasTwoProbes ? ["step_aside"] : Array.Empty<string>(),
        ];

    public IEnumerable<CsvCell[]> Stops(Sides side) =>
        plan
            .Routes.Where(route => route.Side == side)
            .SelectMany(route => route.Stops)
            .Select(
                CsvCell[] (stop, index) =>
                    [
                        .. options.Columns.Select(column => Cell(column, stop, side, index + 1)),
                        .. SecondColumns.Select(column => Cell(column, stop.Second!, side, index + 1)),
                        .. HasTwoProbes ? [stop.StepAside ? 1 : 0] : Array.Empty<CsvCell>(),
                    ]
            );

    public string[] TimeHeader() => ["side", "stops", "length" + Suffix, "move_s", "total_s"];

    public IEnumerable<CsvCell[]> Times()
    {
        foreach (var route in plan.Routes)
        {
            yield return Time(NameOf(route.Side), route.Stops.Count, route.Cost);
        }

        if (plan.Program is { } program)
        {
            yield return Time("program", program.Steps.Count, program.Cost);
        }
    }

    public IEnumerable<CsvCell[]> Unprobed() =>
        plan
            .Nets.Where(net => net.Exclusion is not null)
            .Select(CsvCell[] (net) => [net.Name, net.Exclusion!.Code, net.Exclusion.Reason, net.Exclusion.Remedy]);

    public string Title(ProbeCsvColumn column, string probe)
    {
        var isLength =
            column
            is ProbeCsvColumn.X
                or ProbeCsvColumn.Y
                or ProbeCsvColumn.Width
                or ProbeCsvColumn.Height
                or ProbeCsvColumn.Drill;
        return column.ToString().ToLowerInvariant() + probe + (isLength ? Suffix : "");
    }

    public CsvCell Cell(ProbeCsvColumn column, ProbeStop stop, Sides side, int step = 0)
    {
        var position = options.Frame == ProbeCsvFrame.Board ? stop.Pad.Position : stop.MachinePosition;
        return column switch
        {
            ProbeCsvColumn.Step => step,
            ProbeCsvColumn.Net => stop.Net,
            ProbeCsvColumn.Part => stop.Pad.Part ?? (stop.Pad.Kind == PadKind.Via ? "VIA" : ""),
            ProbeCsvColumn.Pin => stop.Pad.Pin,
            ProbeCsvColumn.X => Length(position.X),
            ProbeCsvColumn.Y => Length(position.Y),
            ProbeCsvColumn.Side => NameOf(side),
            ProbeCsvColumn.Width => Length(stop.Pad.Width),
            ProbeCsvColumn.Height => Length(stop.Pad.Height),
            ProbeCsvColumn.Drill => Length(stop.Pad.Drill),
            ProbeCsvColumn.Copy => stop.Pad.Copy,
            _ => throw new ArgumentOutOfRangeException(nameof(column)),
        };
    }

    public CsvCell Length(double millimetres) =>
        units == LengthUnit.Inch ? CsvCell.Number(millimetres / 25.4, 5) : CsvCell.Number(millimetres, 4);

    private CsvCell[] Time(string name, int stops, RouteCost cost) =>
        [name, stops, Length(cost.Length), CsvCell.Number(cost.MoveSeconds, 3), CsvCell.Number(cost.Seconds, 3)];
}

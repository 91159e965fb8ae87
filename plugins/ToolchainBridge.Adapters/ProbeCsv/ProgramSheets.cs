using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.ProbeCsv;

/// <summary>The headers and rows of a program's files.</summary>
internal sealed class ProgramSheets(ProbeProgram program, RouteSheets sheets, ProbeCsvOptions options)
{
    private static readonly ProbeCsvColumn[] Always =
    [
        ProbeCsvColumn.Net,
        ProbeCsvColumn.Part,
        ProbeCsvColumn.Pin,
        ProbeCsvColumn.X,
        ProbeCsvColumn.Y,
        ProbeCsvColumn.Side,
    ];

    /// <summary>
    /// A step means nothing without its nets and sides, so the <c>columns</c> option can only add to them, at the end.
    /// </summary>
    private readonly ProbeCsvColumn[] _more = [.. options.Columns.Except([ProbeCsvColumn.Step, .. Always])];

    public static string[] UntestedHeader => ["test", "net", "net2", "code", "reason", "remedy"];

    public string[] Header() => ["step", "test", .. Titles(Always), "limit_ohms", "step_aside", .. Titles(_more)];

    public IEnumerable<CsvCell[]> Steps() =>
        program.Steps.Select(
            CsvCell[] (step, index) =>
                [
                    index + 1,
                    NameOf(step.Test),
                    .. Cells(Always, step),
                    CsvCell.Number(step.LimitOhms, step.LimitOhms % 1 == 0 ? 0 : 3),
                    step.StepAside ? 1 : 0,
                    .. Cells(_more, step),
                ]
        );

    public IEnumerable<CsvCell[]> Untested() =>
        program.Untested.Select(
            CsvCell[] (step) =>
                [NameOf(step.Test), step.Net, step.OtherNet, step.Why.Code, step.Why.Reason, step.Why.Remedy]
        );

    private static string NameOf(ProbeTest test) => test == ProbeTest.Continuity ? "continuity" : "isolation";

    private IEnumerable<string> Titles(ProbeCsvColumn[] columns) =>
        [.. columns.Select(column => sheets.Title(column, "")), .. columns.Select(column => sheets.Title(column, "2"))];

    private IEnumerable<CsvCell> Cells(ProbeCsvColumn[] columns, ProbeStep step) =>
        [
            .. columns.Select(column => sheets.Cell(column, step.First, step.FirstSide)),
            .. columns.Select(column => sheets.Cell(column, step.Second, step.SecondSide)),
        ];
}

using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.ProbeCsv;

internal sealed class ProbeCsvAdapter : Adapter<ProbeCsvOptions>
{
    public override string Name => "probe-csv";

    public override string Description =>
        "The flying-probe routes and program as CSV, with their test time and what is left out.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        ProbeCsvOptions options,
        CancellationToken cancellation
    )
    {
        var plan = results.Probe;
        if (plan.Nets.Count == 0 && plan.Routes.Count == 0)
        {
            yield break;
        }

        var units = options.Units ?? (options.Frame == ProbeCsvFrame.Machine ? plan.Frame.Units : LengthUnit.Mm);
        var sheets = new RouteSheets(plan, options, units);

        // A side with no stops still gets its file, so that a tester's script finds the same names in every revision.
        foreach (var side in (Sides[])[Sides.Top, Sides.Bottom])
        {
            yield return File($"route-{RouteSheets.NameOf(side)}.csv", sheets.StopHeader(), sheets.Stops(side));
        }

        if (plan.Program is { } program)
        {
            var steps = new ProgramSheets(program, sheets, results.Board.Panel is null ? options : WithCopies(options));
            yield return File("program.csv", steps.Header(), steps.Steps());
            yield return File("untested.csv", ProgramSheets.UntestedHeader, steps.Untested());
        }

        var alignment = new AlignmentSheets(options, sheets);
        yield return File("fiducials.csv", alignment.FiducialHeader(), alignment.Fiducials(plan));
        if (results.Board.Panel is { } panel)
        {
            yield return File("panel.csv", alignment.CopyHeader(), alignment.Copies(panel));
        }

        yield return File("test-time.csv", sheets.TimeHeader(), sheets.Times());
        yield return File("unprobed.csv", ["net", "code", "reason", "remedy"], sheets.Unprobed());
        if (plan.DiagnosisData is { } data)
        {
            yield return ProbeDiagnosisFile.Write(data, options, units);
        }

        OutputFile File(string name, IReadOnlyList<string> header, IEnumerable<IReadOnlyList<CsvCell>> rows) =>
            OutputFile.Text(name, CsvTable.Write(header, rows, options.Separator[0], options.DecimalMark[0]));
    }

    /// <summary>A prober skips the steps of a copy that is marked as bad.</summary>
    private static ProbeCsvOptions WithCopies(ProbeCsvOptions options) =>
        options with
        {
            Columns = [.. options.Columns, ProbeCsvColumn.Copy],
        };
}

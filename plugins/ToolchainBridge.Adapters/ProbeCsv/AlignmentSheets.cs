using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.ProbeCsv;

/// <summary>What a prober needs to find the board: its fiducials, and the places of a panel's copies.</summary>
internal sealed class AlignmentSheets(ProbeCsvOptions options, RouteSheets sheets)
{
    public string[] FiducialHeader() =>
        ["side", "part", "x" + sheets.Suffix, "y" + sheets.Suffix, "width" + sheets.Suffix, "copy"];

    public IEnumerable<CsvCell[]> Fiducials(ProbePlan plan) => plan.Fiducials.Select(Row);

    public string[] CopyHeader() => ["copy", "x" + sheets.Suffix, "y" + sheets.Suffix, "rotation", "flipped"];

    /// <summary>In the board's frame, since a copy has one place for both sides.</summary>
    public IEnumerable<CsvCell[]> Copies(Panel panel) =>
        panel.Copies.Select(
            CsvCell[] (copy, index) =>
                [
                    index + 1,
                    sheets.Length(copy.Offset.X),
                    sheets.Length(copy.Offset.Y),
                    CsvCell.Number(copy.Rotation, 3),
                    copy.IsFlipped ? 1 : 0,
                ]
        );

    private CsvCell[] Row(Fiducial mark)
    {
        var (x, y) = options.Frame == ProbeCsvFrame.Board ? mark.Pad.Position : mark.MachinePosition;
        return
        [
            RouteSheets.NameOf(mark.Side),
            mark.Pad.Part,
            sheets.Length(x),
            sheets.Length(y),
            sheets.Length(mark.Pad.Width),
            mark.Pad.Copy,
        ];
    }
}

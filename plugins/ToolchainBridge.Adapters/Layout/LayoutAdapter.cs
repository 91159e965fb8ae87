using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Layout;

internal sealed class LayoutAdapter : Adapter<NoOptions>
{
    public override string Name => "layout";

    public override string Description =>
        "Test points to add, chain faults and BIST insertions, as CSV and as a KiCad footprint of markers.";

    public override IEnumerable<OutputFile> Write(
        DesignResults results,
        NoOptions options,
        CancellationToken cancellation
    )
    {
        var sheets = new LayoutSheets(results);
        return
        [
            OutputFile.Text("test-points.csv", sheets.TestPoints(results.TestPoints.Value)),
            OutputFile.Text("chain-faults.csv", sheets.Chains()),
            OutputFile.Text("bist-insertions.csv", sheets.Bist()),
            OutputFile.Text(MarkerFootprint.FileName, MarkerFootprint.Write(sheets.Markers, results.Board.PageOrigin)),
        ];
    }
}

using ToolchainBridge.Adapters.Layout;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Adapters.Tests.Layout;

public sealed class LayoutAdapterTests
{
    [Fact]
    public void Write_ChainFaultsAndBist_ListsAndMarksEachAtItsPartOrPad()
    {
        var sketch = Sketch.Of([Sketch.Pin("U1", "1", "EN", 10, 10), Sketch.Pin("U1", "2", "D", 14, 12)]);
        BistPin[] pins =
        [
            new("1", "EN", "EN", "en", PinRole.Drive, default),
            new("2", "D", "D", "d", PinRole.Receive, default),
        ];
        var results = sketch with
        {
            Board = sketch.Board with { PageOrigin = new Point(100, 50) },
            Bist = new BistPlan
            {
                Parts =
                [
                    new BistPart("U1", "u1")
                    {
                        Cells = 2,
                        Gates = 30,
                        FlipFlops = 9,
                        Pins = pins,
                    },
                ],
            },
            Findings =
            [
                new Finding(Severity.Warning, "scan.chain-broken", "TDI is open.") { Part = "U1", Remedy = "Wire it." },
                new Finding(Severity.Info, "scan.bsdl-matched", "No fault.") { Part = "U1" },
                new Finding(Severity.Warning, "scan.compliance", "EN is tied.") { Part = "U1", Net = "EN" },
            ],
        };

        var files = Sketch.Write(new LayoutAdapter(), results);

        Assert.Equal(
            """
            marker,part,net,code,fault,remedy,side,x_mm,y_mm,kicad_x_mm,kicad_y_mm
            C1,U1,,scan.chain-broken,TDI is open.,Wire it.,top,12.000,11.000,112.000,39.000
            C2,U1,EN,scan.compliance,EN is tied.,,top,10.000,10.000,110.000,40.000

            """,
            files["chain-faults.csv"]
        );
        Assert.EndsWith("\nB1,U1,2,30,9,U1.1,U1.2,,top,12.000,11.000,112.000,39.000\n", files["bist-insertions.csv"]);
        Assert.Contains("(fp_line (start 109.2 39.2) (end 110.8 40.8)", files[MarkerFootprint.FileName]);
        Assert.Contains("(fp_rect (start 111.2 38.2) (end 112.8 39.8)", files[MarkerFootprint.FileName]);
    }

    [Fact]
    public void Write_NoKiCadBoard_AnchorsTheMarkersAtTheDrillOrigin()
    {
        var results = Sketch.Of([
            Sketch.Pin("U1", "1", "=A1", 10, 10),
            Sketch.Pin("U2", "1", "=A1", 30, 10),
            Sketch.TentedVia("=A1", 20, 12),
        ]);

        var files = Sketch.Write(new LayoutAdapter(), results);

        Assert.Contains("\nT1,'=A1,2,uncover-via,", files["test-points.csv"]);
        Assert.Contains(",bottom,20.000,12.000,,,", files["test-points.csv"]);
        Assert.Contains("at the drill and place origin", files[MarkerFootprint.FileName]);
        Assert.Contains("(fp_circle (center 20 -12)", files[MarkerFootprint.FileName]);
    }
}

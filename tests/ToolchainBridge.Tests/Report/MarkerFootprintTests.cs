using System.Text.Json;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Report;

/// <summary>KiCad itself loads the footprint, and says where its markers and the board's vias are.</summary>
public sealed class MarkerFootprintTests : IDisposable
{
    private const string Place = """
        import json, sys, pcbnew
        board = pcbnew.LoadBoard(sys.argv[1]) if len(sys.argv) > 1 else pcbnew.BOARD()
        markers = pcbnew.FootprintLoad("out/layout/ToolchainBridge.pretty", "markers")
        board.Add(markers)
        markers.SetPosition(pcbnew.wxPoint(0, 0))
        items = list(markers.GraphicalItems())
        shapes = [item for item in items if item.GetClass() == "MGRAPHIC"]
        json.dump({
            "vias": [str(via.GetPosition()) for via in board.GetTracks()],
            "circles": [str(shape.GetCenter()) for shape in shapes if shape.GetShape() == pcbnew.SHAPE_T_CIRCLE],
            "shapes": [shape.ShowShape() for shape in shapes],
            "labels": [item.GetShownText() for item in items if item.GetClass() == "MTEXT"],
            "layers": sorted({pcbnew.LayerName(item.GetLayer()) for item in items + [markers.Reference(), markers.Value()]}),
        }, open("seen.json", "w"))
        pcbnew.SaveBoard("marked.kicad_pcb", board)
        """;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Footprint_PlacedAtZero_RingsEachViaAndChangesNoTest()
    {
        await HiddenNets.RunAsync(
            _folder["design"],
            _folder["out"],
            ["CLK", "a\"b\\c) (pad", "${REFERENCE}", "{dollar}{VALUE}", "µ\nΩ"]
        );
        var before = File.ReadAllBytes(_folder["design/board.kicad_pcb"]);

        var seen = LoadInKiCad("design/board.kicad_pcb");

        Assert.Equal(5, seen["vias"].Length);
        Assert.Equal(seen["vias"].Order(), seen["circles"].Order());
        Assert.Equal(["User.Comments"], seen["layers"]);
        Assert.Equivalent(
            new[] { "CLK", "a\"b\\c) (pad", "$ {REFERENCE}", "$ {VALUE}", "µ Ω" }.Select(net => $"{net} (bottom)"),
            seen["labels"].Select(label => label[3..]),
            strict: true
        );
        Assert.Equal(before, File.ReadAllBytes(_folder["design/board.kicad_pcb"]));

        File.Copy(_folder["marked.kicad_pcb"], _folder["design/board.kicad_pcb"], overwrite: true);
        await Tbridge.RunAsync("run", _folder["design"], "--out", _folder["again"]);
        Assert.Equal(
            File.ReadAllText(_folder["out/layout/test-points.csv"]),
            File.ReadAllText(_folder["again/layout/test-points.csv"])
        );
    }

    [Fact]
    public async Task Footprint_OfTheSample_MarksEachBistInsertion()
    {
        await Tbridge.RunAsync("run", Repository.Sample, "--out", _folder["out"]);

        var seen = LoadInKiCad();

        Assert.Equal(3, seen["shapes"].Count(shape => shape == "Rect"));
        Assert.Equal(3, seen["labels"].Count(label => label.Contains("BIST in U")));
    }

    private Dictionary<string, string[]> LoadInKiCad(params string[] board)
    {
        // Debian's KiCad installs its module for the system's Python alone.
        var python = new OutsideProgram("/usr/bin/python3");
        OutsideProgram.Demand(
            File.Exists(python.Path) && python.Run(_folder.Path, "-c", "import pcbnew").ExitCode == 0,
            "KiCad's pcbnew"
        );
        var (exitCode, output) = python.Run(_folder.Path, ["-c", Place, .. board]);
        Assert.True(exitCode == 0, output);
        return JsonSerializer.Deserialize<Dictionary<string, string[]>>(File.ReadAllText(_folder["seen.json"]));
    }
}

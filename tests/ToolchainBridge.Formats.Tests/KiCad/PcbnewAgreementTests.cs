using System.Text.Json;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Formats.Tests.KiCad;

/// <summary>Compares the board reader with KiCad's own, on KiCad's demo boards.</summary>
public sealed class PcbnewAgreementTests
{
    private const string Python = "/usr/bin/python3";
    private const string Demos = "/usr/share/kicad/demos";

    private const string ListPads = """
        import json, sys, pcbnew
        found = {}
        for path in sys.argv[1:]:
            board = pcbnew.PCB_PLUGIN().Load(path, None)
            origin = board.GetDesignSettings().GetAuxOrigin()
            def row(item, access):
                at = item.GetPosition()
                return dict(Net=item.GetNetname(), X=(at.x - origin.x) / 1e6, Y=(origin.y - at.y) / 1e6, Access=access)
            def is_open(pad, copper, mask):
                return pad.IsOnLayer(copper) and pad.IsOnLayer(mask)
            pads = [row(p, is_open(p, pcbnew.F_Cu, pcbnew.F_Mask) + 2 * is_open(p, pcbnew.B_Cu, pcbnew.B_Mask)) for p in board.GetPads()]
            vias = [row(t, None) for t in board.GetTracks() if t.GetClass() == "PCB_VIA"]
            found[path] = [r for r in pads + vias if r["Net"]]
        json.dump(found, open("pads.json", "w"))
        """;

    [Fact]
    public void Read_DemoBoards_AgreesWithKiCadOnEveryConnectedPad()
    {
        OutsideProgram.Demand(File.Exists(Python) && Directory.Exists(Demos), "kicad-demos");
        using var scratch = new ScratchFolder();
        var python = new OutsideProgram(Python);
        OutsideProgram.Demand(python.Run(scratch.Path, "-c", "import pcbnew").ExitCode == 0, "kicad");

        var run = python.Run(scratch.Path, ["-c", ListPads, .. Directory.GetFiles(Demos, "*.kicad_pcb", SearchOption.AllDirectories)]);

        Assert.True(run.ExitCode == 0, run.Output);
        var boards = JsonSerializer.Deserialize<Dictionary<string, List<KiCadPad>>>(File.ReadAllText(scratch["pads.json"]));
        Assert.NotEmpty(boards);
        foreach (var (path, expected) in boards)
        {
            var board = ExportReader.Read(new DesignFile(path, File.ReadAllBytes(path)), new InputSettings()).Board;
            var pads = board.Pads.Where(pad => pad.Net is not null).ToList();
            var byNet = pads.ToLookup(pad => pad.Net);
            Assert.Equal(expected.Count, pads.Count);
            Assert.All(expected, theirs => Assert.True(byNet[theirs.Net].Any(theirs.Matches), $"{path}: {theirs}"));
        }
    }

    private sealed record KiCadPad(string Net, double X, double Y, Sides? Access)
    {
        public bool Matches(Pad pad) =>
            pad.Position.DistanceTo(new Point(X, Y)) < 1e-5 && (Access is null ? pad.Kind == PadKind.Via : Access == pad.Access);
    }
}

using System.Text;
using System.Text.RegularExpressions;
using ToolchainBridge.Adapters.Ipc356;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Copper;

namespace ToolchainBridge.Adapters.Tests.Ipc356;

public sealed class BoardFileTests
{
    private const string LongName = "/memory/bank one/~{SELECT}";

    // SIG runs from R1.1 through R2.1 and a blind via to J1.1. The long net lies beside it, and GND is a plane on the
    // third layer.
    private const string Layout = $$"""
        (kicad_pcb (version 20260206)
          (layers (0 "F.Cu" signal) (2 "B.Cu" signal) (4 "In1.Cu" signal) (6 "In2.Cu" power) (25 "Edge.Cuts" user))
          (footprint "r" (layer "F.Cu") (at 5 -5) (property "Reference" "R1")
            (pad "1" smd rect (at 0 0) (size 1 0.6) (layers "F.Cu" "F.Mask") (net "SIG"))
            (pad "2" smd rect (at 0 -1) (size 1 0.6) (layers "F.Cu" "F.Mask") (net "{{LongName}}")))
          (footprint "r" (layer "F.Cu") (at 10 -5) (property "Reference" "R2")
            (pad "1" smd rect (at 0 0) (size 1 0.6) (layers "F.Cu" "F.Mask") (net "SIG"))
            (pad "2" smd rect (at 0 -1) (size 1 0.6) (layers "F.Cu" "F.Mask") (net "{{LongName}}")))
          (footprint "c" (layer "B.Cu") (at 5 -15) (property "Reference" "C1")
            (pad "1" smd rect (at 0 0 90) (size 1 0.6) (layers "B.Cu" "B.Mask") (net "GND"))
            (pad "2" smd rect (at 0 -3 90) (size 1 0.6) (layers "B.Cu" "B.Mask")))
          (footprint "j" (layer "F.Cu") (at 20 -5) (property "Reference" "J1")
            (pad "1" thru_hole circle (at 0 0) (size 1.6 1.6) (drill 0.8) (layers *.Cu *.Mask) (net "SIG"))
            (pad "2" thru_hole circle (at 0 -10) (size 1.6 1.6) (drill 0.8) (layers *.Cu *.Mask) (net "GND"))
            (pad "" np_thru_hole circle (at 5 -5) (size 3 3) (drill 3) (layers *.Cu *.Mask)))
          (segment (start 5 -5) (end 15 -5) (width 0.2) (layer "F.Cu") (net "SIG"))
          (via blind (at 15 -5) (size 0.6) (drill 0.3) (layers "F.Cu" "In1.Cu") (net "SIG"))
          (segment (start 15 -5) (end 20 -5) (width 0.2) (layer "In1.Cu") (net "SIG"))
          (arc (start 5 -6) (mid 7.5 -8.5) (end 10 -6) (width 0.25) (layer "F.Cu") (net "{{LongName}}"))
          (segment (start 5 -15) (end 8 -15) (width 0.3) (layer "B.Cu") (net "GND"))
          (via (at 8 -15) (size 0.6) (drill 0.3) (layers "F.Cu" "B.Cu") (net "GND"))
          (zone (net "GND") (layer "In2.Cu") (filled_polygon (layer "In2.Cu") (pts (xy 1 -1) (xy 22 -1) (xy 22 -3) (xy 18.5 -3) (xy 18.5 -7)
            (xy 22 -7) (xy 22 -19) (xy 1 -19))))
          (gr_rect (start 0 0) (end 30 -20) (layer "Edge.Cuts")))
        """;

    private static readonly Board Board = Read("a.kicad_pcb", Layout);

    [Fact]
    public void Write_Board_GivesEachKindOfRecord() =>
        Assert.Superset(
            new HashSet<string>
            {
                $"P  NNAME00001 {LongName}",
                "327SIG              R1    -1          A01X+005000Y+005000X1000Y0600R000 S2",
                "327SIG              R2    -1   M      A01X+010000Y+005000X1000Y0600R000 S2",
                "307SIG              VIA   -    MD0300PA01X+015000Y+005000X0600Y0000R000 S3L01L02",
                "317SIG              J1    -1    D0800PA00X+020000Y+005000X1600Y0000R000 S0",
                "327N/C              C1    -2          A04X+005000Y+018000X1000Y0600R090 S1",
                "378SIG            L02 X200 X15000Y5000 X20000",
                "379SIG NNAME00001 GND",
                "379NNAME00001 SIG",
                "389BOARD_EDGE         X100Y100 X0Y0 X30000 Y20000 X0 Y0",
            },
            Write(Board).Split('\n').ToHashSet()
        );

    [Fact]
    public void Write_ReadByOurReader_GivesTheSameBoardAndCopper()
    {
        var text = Write(Board);

        var back = Read("board.ipc", text);

        Assert.All(text.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.Equal(PadsOf(Board), PadsOf(back));
        Assert.Equal(Board.Outline, back.Outline);
        Assert.Equal(Board.Copper.Vias.ToHashSet(), back.Copper.Vias.ToHashSet());
        Assert.Equal(
            Board.Copper.Tracks.Select(Essence),
            back.Copper.Tracks.Where(track => track.Layer != 2).Select(Essence)
        );
        Assert.Equal(
            [.. Board.Copper.Zones[0].Outline, Board.Copper.Zones[0].Outline[0]],
            back.Copper.Tracks.First(track => track.Layer == 2).Path
        );

        // The hatch joins what lies on the plane, and nothing else.
        Assert.Empty(new CopperNets(back).Findings);
        Assert.Equal(new CopperNets(Board).Neighbours(new()), new CopperNets(back).Neighbours(new()));
    }

    [Theory]
    [InlineData(LengthUnit.Mm)]
    [InlineData(LengthUnit.Inch)]
    public void Write_Panel_IsReadBackWithItsCopiesAndFrame(LengthUnit units)
    {
        const string Steps = """
            309    R090 X+050800Y+025400
            309 MY R270 X+127000Y+000000
            P  IMAGE PANEL
            367                             D3048UA00X-010160Y+000000
            389PANEL_EDGE X100Y100 X-25400Y-25400 X254000 Y50800 X-25400 Y-25400
            999
            """;
        var panel = Read("panel.ipc", Write(Board).Replace("\n999", "\n" + Steps, StringComparison.Ordinal));

        var back = Read("board.ipc", Write(panel, units));

        Assert.Equal(3, back.Panel.Copies.Count);
        Assert.Equal(panel.Panel.Copies, back.Panel.Copies);
        Assert.Equal(PadsOf(panel.Panel.Whole), PadsOf(back.Panel.Whole));
        Assert.Equal(panel.Panel.Whole.Outline[^1], back.Panel.Whole.Outline[^1]);
        Assert.Equal(panel.Panel.Whole.Copper.Tracks.Count, back.Panel.Whole.Copper.Tracks.Count);
    }

    [Fact]
    public void Write_NoTracks_SaysSoAndMarksNoPinAsAMidPoint()
    {
        var lines = Write(Board with { Copper = null }).Split('\n');

        Assert.Contains(lines, line => line.StartsWith("C  No tracks", StringComparison.Ordinal));
        Assert.Equal(
            ["VIA", "VIA"],
            lines.Where(line => line is ['3', _, '7', ..] && line[31] == 'M').Select(line => line[20..23])
        );
        Assert.Contains("379NNAME00001 SIG", lines);
    }

    [Fact]
    public void Write_PadBeyondTheFormatsReach_IsNamedInAComment()
    {
        var text = Write(
            Board with
            {
                Pads = [.. Board.Pads, Board.Pads[0] with { Net = "FAR", Position = new Point(1500, 0) }],
            }
        );

        Assert.Contains("too far from the origin: copper of FAR\n", text);
        Assert.Equal(PadsOf(Board), PadsOf(Read("board.ipc", text)));
    }

    [Fact]
    public void Write_ReadByPcbRnd_GivesEveryPinOnItsNet()
    {
        var pcbRnd = OutsideProgram.Require("pcb-rnd");
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["board.ipc"], Write(Board, LengthUnit.Inch));
        File.WriteAllText(folder["script"], "LoadIpc356From(board.ipc)\nSaveTo(LayoutAs,board.lht)\n");

        var (exitCode, output) = OutsideProgram
            .Require("sh")
            .Run(folder.Path, "-c", "HOME=. \"$0\" --gui batch <script", pcbRnd.Path);

        Assert.True(exitCode == 0 && !output.Contains("E: ", StringComparison.Ordinal), output);
        var nets = Regex.Matches(File.ReadAllText(folder["board.lht"]), @"ha:(\w+) \{\s+li:conn \{(.*)\}");
        Assert.Equal(
            ["GND C1-1 J1-2", "NNAME00001 R1-2 R2-2", "SIG J1-1 R1-1 R2-1"],
            nets.Select(net => $"{net.Groups[1]} {PinsIn(net.Groups[2].Value)}").Order()
        );
    }

    private static string PinsIn(string text) =>
        string.Join(' ', Regex.Matches(text, @"[A-Z]\d-\d").Select(pin => pin.Value).Order());

    private static string Write(Board board, LengthUnit units = LengthUnit.Mm)
    {
        var results = HandMadeDesign.Of() with { Netlist = new(TestNetlists.Of(board, new AdjacencySettings())) };
        return new Ipc356Adapter()
            .Write(results, new Ipc356Options { Units = units }, default)
            .Single(file => file.Name == "board.ipc")
            .Text();
    }

    private static Board Read(string name, string text) =>
        ExportReader
            .Read(
                new DesignFile(name, Encoding.UTF8.GetBytes(text)),
                new InputSettings(),
                new ReadOptions { WantsCopper = true }
            )
            .Board;

    private static IEnumerable<string> PadsOf(Board board) =>
        board
            .Pads.Select(pad =>
                $"{pad.Kind} {pad.Net} {pad.Part} {(pad.Kind == PadKind.Hole ? "" : $"{pad.Pin} {pad.Copper}")} "
                + $"{pad.Access} {pad.Position.X:F2} {pad.Position.Y:F2} {pad.Width:F2} {pad.Height:F2} "
                + $"{pad.Drill:F2} {pad.Rotation}"
            )
            .Order();

    private static string Essence(Track track) =>
        $"{track.Net} {track.Layer} {track.Width} "
        + $"{string.Join(' ', track.Path.Select(point => $"{point.X:F3},{point.Y:F3}"))}";
}

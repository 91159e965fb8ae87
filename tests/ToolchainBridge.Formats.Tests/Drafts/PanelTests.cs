using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static System.FormattableString;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Drafts;

public sealed class PanelTests
{
    private const string Wiring = "GND: R1.2 U1.2; SYS_RESET: R1.1 U1.1";

    private static readonly BoardCopy Home = new(default(Point));
    private static readonly BoardCopy Beside = new(new Point(30, 0));

    private static readonly (string Net, string Part, int Pin, Point At)[] Pads =
    [
        ("SYS_RESET", "R1", 1, new(2, 3)),
        ("GND", "R1", 2, new(4, 3)),
        ("SYS_RESET", "U1", 1, new(12, 9)),
        ("GND", "U1", 2, new(12, 7)),
    ];

    [Theory]
    [InlineData("BOARD_{0}-", 0, false, 30, 0)]
    [InlineData("", 0, false, 30, 0)]
    [InlineData("BOARD_{0}-", 90, false, 40, 0)]
    [InlineData("BOARD_{0}-", 180, false, 40, 10)]
    [InlineData("", 180, false, 15, 25)]
    [InlineData("", 180, false, -5, 11)]
    [InlineData("BOARD_{0}-", 0, true, 40, 0)]
    public void Read_FlatIpcPanel_IsOneBoardAndItsCopies(string prefix, int degrees, bool isFlipped, double x, double y)
    {
        var copy = new BoardCopy(new Point(x, y)) { Rotation = degrees, IsFlipped = isFlipped };

        var export = Read(Ipc(Records(Home, prefix.Replace("{0}", "0")), Records(copy, prefix.Replace("{0}", "1"))));

        var (board, whole) = (export.Board, export.Board.Panel.Whole);
        Assert.Equal(Wiring, board.Wiring());
        Assert.Equal($"{Wiring}; GND@2: R1@2.2 U1@2.2; SYS_RESET@2: R1@2.1 U1@2.1", whole.Wiring());
        Assert.Equal([Home, copy], board.Panel.Copies);
        Assert.Equal(
            Pads.SelectMany(pad => new[] { pad.At, copy.Place(pad.At) }).ToHashSet(),
            [.. whole.Pads.Select(pad => pad.Position)]
        );
        Assert.Equal(
            Pads[0].At.DistanceTo(Pads[2].At),
            board.Pads[0].Position.DistanceTo(board.Pads[2].Position),
            1e-6
        );
        Assert.Equal(isFlipped, whole.Pads[0].Access != whole.Pads[^1].Access);
        Assert.Equal("input.panel", Assert.Single(export.Findings).Code);
    }

    [Theory]
    [InlineData("Board_{0}-", "")]
    [InlineData("Board_{0}-", "Board_{0}-")]
    [InlineData("", "")]
    public void Read_KiCadPanel_KeepsItsFrameApartAndEachTrackWithItsCopy(string netPrefix, string partPrefix)
    {
        const string Fiducial =
            "(footprint f (at -5 0) (property Reference FID1) (pad \"\" smd circle (at 0 0) (size 1 1) (layers F.Cu)))";

        var board = WithCopper(
            $"(kicad_pcb {Fiducial} "
                + $"{string.Concat(Enumerable.Range(0, 3).Select(i => KiCadCopy(i, netPrefix, partPrefix)))})"
        ).Board;

        var whole = board.Panel.Whole;
        Assert.Equal(Wiring, board.Wiring());
        Assert.Equal(["R1", "U1", "R1@2", "U1@2", "R1@3", "U1@3", "FID1"], whole.Parts.Select(part => part.Reference));
        Assert.Equal([null, null, "R1", "U1", "R1", "U1", null], whole.Parts.Select(part => part.CopyOf));
        Assert.Equal(
            [("GND", 4), ("GND@2", 34), ("GND@3", 64)],
            whole.Copper.Tracks.Select(track => (track.Net, track.Path[0].X))
        );
    }

    [Theory]
    [InlineData("Board_1-GND", "Board_0-GND")]
    [InlineData("(at 32 -3)", "(at 33 -3)")]
    [InlineData("(at 32 -3) (property Value x)", "(at 32 -3) (property Value y)")]
    public void Read_CopiesThatDifferOrAreJoined_AreOneBoardWithEveryPart(string good, string bad)
    {
        var export = Read($"(kicad_pcb {KiCadCopy(0, "Board_{0}-")} {KiCadCopy(1, "Board_{0}-").Replace(good, bad)})");

        Assert.Null(export.Board.Panel);
        Assert.Equal(4, export.Board.Parts.Count);
        Assert.NotEmpty(export.Findings);
    }

    [Fact]
    public void Read_PanelWithItsSchematic_GivesEveryCopyTheValues()
    {
        var netlist = Specimens.Netlist.Replace("/bus/DATA_STROBE_OUT", "SYS_RESET");

        var design = DesignOf(
            FileOf("a.ipc", Ipc(Records(Home, "BOARD_0-"), Records(Beside, "BOARD_1-"))),
            FileOf("a.net", netlist)
        );

        Assert.Equal(["33µ", "CHIP", "33µ", "CHIP"], design.Board.Panel.Whole.Parts.Select(part => part.Value));
        Assert.Equal("input.panel", Assert.Single(design.Findings).Code);
    }

    [Theory]
    [InlineData("309         X+030000Y-001000", 32, 2, Sides.Top)]
    [InlineData("309    R090 X+030000Y 000000", 33, -2, Sides.Top)]
    [InlineData("309 MY R270 X+030000Y+000000", 27, -2, Sides.Bottom)]
    public void Read_SteppedImage_IsMirroredThenTurnedClockwiseThenMoved(string step, double x, double y, Sides side)
    {
        const string ToolingHole = "367                             D3000UA00X-009000Y+000000";

        var board = BoardOf(
            Ipc("P  IMAGE PRIMARY", Records(Home), "P  IMAGE 0002", step, "P  IMAGE PANEL", ToolingHole)
        );

        var pads = board.Panel.Whole.Pads;
        Assert.Equal((Wiring, 9), (board.Wiring(), pads.Count));
        Assert.Equal(("R1@2", new Point(x, y), side), (pads[4].Part, pads[4].Position, pads[4].Access));
    }

    [Fact]
    public void Read_ImageWrittenOutInFull_IsACopy()
    {
        var board = BoardOf(Ipc("P  IMAGE 1", Records(Home), "P  IMAGE 2", Records(Beside)));

        Assert.Equal(Wiring, board.Wiring());
        Assert.Equal([Home, Beside], board.Panel.Copies);
    }

    [Fact]
    public void Read_ImageOfAnotherBoardOrOfNoPlace_IsWarnedOf()
    {
        var export = Read(Ipc(Records(Home), "P  IMAGE 2", Records(Beside).Replace("U1 ", "U7 "), "P  IMAGE 3"));

        Assert.Equal($"{Wiring}; GND@2: R1#2.2 U7.2; SYS_RESET@2: R1#2.1 U7.1", export.Board.Panel.Whole.Wiring());
        Assert.Equal(2, export.Findings.Count(finding => finding.Code == "ipc356.panel"));
    }

    [Fact]
    public void Read_MutatedPanel_GivesABoardOrOneError() =>
        Assert.All(
            [
                Ipc(Records(Home, "BOARD_0-"), Records(Beside, "BOARD_1-")),
                $"(kicad_pcb {KiCadCopy(0, "")}{KiCadCopy(1, "")})",
            ],
            text =>
                Mutations.Read(Encoding.UTF8.GetBytes(text), 500, bytes => WithCopper(new DesignFile("panel", bytes)))
        );

    private static string Ipc(params string[] lines) => $"P  UNITS SI\n{string.Join('\n', lines)}\n999\n";

    /// <summary>Names are cut to their last 14 characters, as KiCad does.</summary>
    private static string Records(BoardCopy copy, string prefix = "") =>
        string.Join(
            '\n',
            from pad in Pads
            let net = string.Concat((prefix + pad.Net).TakeLast(14))
            let at = copy.Place(pad.At)
            select Invariant($"327{net,-17}{pad.Part,-6}-{pad.Pin,-4}       A0{(copy.IsFlipped ? 2 : 1)}")
                + Invariant($"X{at.X * 1000:+000000;-000000}Y{at.Y * 1000:+000000;-000000}X1000Y1000R000 S0")
        );

    private static string KiCadCopy(int number, string netPrefix, string partPrefix = "")
    {
        string Named(string prefix, string name) => $"\"{prefix.Replace("{0}", $"{number}")}{name}\"";
        var footprints = Pads.Chunk(2)
            .Select(pads =>
                $"(footprint x (at {pads[0].At.X + (30 * number)} {-pads[0].At.Y}) (property Value x) "
                + $"(property Reference {Named(partPrefix, pads[0].Part)})"
                + string.Concat(
                    pads.Select(pad =>
                        $"(pad {pad.Pin} smd rect (at {pad.At.X - pads[0].At.X} {pads[0].At.Y - pad.At.Y}) (size 1 1) "
                        + $"(layers F.Cu F.Mask) (net {Named(netPrefix, pad.Net)}))"
                    )
                )
                + ")\n"
            );
        var track = $"(segment (start {4 + (30 * number)} -3) (end {12 + (30 * number)} -7) (width 0.2) (layer F.Cu)";
        return $"{string.Concat(footprints)}{track} (net {Named(netPrefix, "GND")}))\n";
    }
}

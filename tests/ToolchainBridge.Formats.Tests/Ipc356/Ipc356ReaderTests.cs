using ToolchainBridge.Boards;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Ipc356;

public sealed class Ipc356ReaderTests
{
    [Theory]
    [InlineData("P  UNITS CUST 0", 2.54, 90)]
    [InlineData("P UNITS CUST", 2.54, 90)]
    [InlineData("P  UNITS CUST0", 2.54, 90)]
    [InlineData("p  units  cust 1", 1, 90)]
    [InlineData("P  UNITS SI", 1, 90)]
    [InlineData("P  UNITS CUST 2", 2.54, 51.566)]
    [InlineData("C  No units\nP  TOL    0 1 000001 000001", 2.54, 90)]
    public void Read_UnitCode_ScalesLengthsAndAngles(string header, double length, double degrees)
    {
        var export = Read($"{header}\n317A                U1    -1    D1000PA00X+001000Y-001000X1000Y1000R090 S0\n999");

        var pad = export.Board.Pads[0];
        Assert.Equal(
            (new Point(length, -length), length, length, degrees),
            (pad.Position, pad.Width, pad.Drill, pad.Rotation)
        );
        Assert.Equal(header[0] == 'C', export.Findings.Any(finding => finding.Code == "ipc356.no-units"));
    }

    [Theory]
    [InlineData(
        "32712V_IN           U1    -H1-2       A01X+001000Y+002000X0500Y0400R000 S2",
        "12V_IN",
        "U1",
        "H1-2",
        0.5
    )]
    [InlineData(
        "3271P8V _X          SW a-b-1         PA01X 001000Y 002000X20320Y3810R000 S0",
        "1P8V _X",
        "SW a-b",
        "1",
        20.32
    )]
    [InlineData("327N$3              C1    -+          A01X   1000Y   2000X 500Y 630R  0", "N$3", "C1", "+", 0.5)]
    [InlineData(
        "327A                SENSOR-A12-7          A01X   1000Y   2000X 500Y 630R  0",
        "A",
        "SENSOR-A12",
        "7",
        0.5
    )]
    [InlineData("327A                J1    -SHIELD       A01X+001000Y+002000X0500", "A", "J1", "SHIELD", 0.5)]
    [InlineData(
        "327A_NAME_THAT_OVERRUNS   J1    -1          A01X+001000Y+002000X0500",
        "A_NAME_THAT_OVERRUNS",
        "J1",
        "1",
        0.5
    )]
    [InlineData("317A                H1    -1    D12000PA00X+001000Y+002000X15000", "A", "H1", "1", 15)]
    [InlineData("327                 J1    -1     0000PA01X+001000Y+002000X0500Y0930R000 S0", null, "J1", "1", 0.5)]
    [InlineData("327n/c              j1    -1          a01x+001000y+002000x0500y    r000 s2", null, "j1", "1", 0.5)]
    [InlineData("327A\t\t    J1\t  -1\t      A01X+001000Y+002000X0500", "A", "J1", "1", 0.5)]
    [InlineData("327A\t\t\t\tJ1\t  -1\t\t  A01X+001000Y+002000X0500", "A", "J1", "1", 0.5)]
    [InlineData("327A                J1    -1          A01X+001000Y+002000", "A", "J1", "1", 0)]
    public void Read_RecordAsWritersBendIt_FindsEveryField(
        string record,
        string? net,
        string part,
        string pin,
        double width
    )
    {
        var pad = Assert.Single(Board(record).Pads);

        Assert.Equal((net, part, pin, new Point(1, 2), width), (pad.Net, pad.Part, pad.Pin, pad.Position, pad.Width));
    }

    [Theory]
    [InlineData("P  NNAMEm0000 LONG_NAME", "m0000", "LONG_NAME")]
    [InlineData("C  NNAMEm0000 LONG_NAME", "m0000", "LONG_NAME")]
    [InlineData("P  NNAME1     A LIM", "NNAME1", "A LIM")]
    [InlineData("P  NNAME00001 #00008", "NNAME00001", "#00008")]
    [InlineData("C CAD Netname : LONG_NAME --- IPC Netname : NNAME0001", "NNAME0001", "LONG_NAME")]
    [InlineData("C CAD Netname : ~Unused_Pins~ --- IPC Netname : N/C", "N/C", null)]
    [InlineData("C", "GND{2}", "GND{2}")]
    public void Read_Alias_GivesTheFullName(string definition, string field, string? name) =>
        Assert.Equal(name, Board(definition, Surface(field)).Pads[0].Net);

    [Fact]
    public void Read_AliasesThatCouldBeConfused_KeepsTheNetsApart() =>
        Assert.Equal(
            "1: U1.3; SAME: U1.1; SAME#2: U1.2",
            Board(
                    "P  NNAME1 SAME",
                    "P  NNAME2 SAME",
                    Surface("NNAME1"),
                    Surface("NNAME2", pin: "2"),
                    Surface("1", pin: "3")
                )
                .Wiring()
        );

    [Theory]
    [InlineData("S2", "S1", "S0", "S1", Sides.Bottom)] // KiCad
    [InlineData("S2", "S1", "S0", "S3", Sides.None)]
    [InlineData("S2", "S1", "S0", "S-140234637", Sides.None)]
    [InlineData("S2", "S1", "S0", "S026404115", Sides.None)]
    [InlineData("S1", "S2", "S3", "S1", Sides.Top)] // Allegro
    [InlineData("S1", "S2", "S3", "S0", Sides.None)]
    [InlineData("S1", "S2", "S3", "S3", Sides.Both)]
    [InlineData("S1", "S2", "S0", "S0", Sides.Both)] // gEDA
    [InlineData("S1", "S2", "S0", "S3", Sides.None)]
    [InlineData("S0", "S0", "S0", "S0", Sides.Both)] // Altium
    [InlineData("S0", "S0", "S0", "S3", Sides.None)]
    [InlineData("S3", "S3", "S3", "S3", Sides.None)] // CAMtastic
    [InlineData("", "", "", "", Sides.None)] // Eagle
    public void Read_MaskDigit_MeansWhatThePartsPadsShow(
        string top,
        string bottom,
        string pin,
        string via,
        Sides viaAccess
    )
    {
        var board = Board(
            Surface("A", mask: top),
            Surface("A", pin: "2", access: "16", mask: bottom),
            $"317A                U1    -3    D0800PA00X+003000Y+000000X1600Y0000R000 {pin}",
            $"317A                VIA   -    MD0300PA00X+004000Y+000000X0600Y0000R000 {via}"
        );

        Assert.Equal([Sides.Top, Sides.Bottom, Sides.Both, viaAccess], board.Pads.Select(pad => pad.Access));
    }

    [Fact]
    public void Read_KiCadsEarlyMaskColumn_TurnsTheAngleCounterClockwise()
    {
        var board = Board(Surface("A"), "327A                U1    -2          A01X+001000Y+002000X0500Y0400R330S3");

        Assert.Equal((30, Sides.None), (board.Pads[1].Rotation, board.Pads[1].Access));
    }

    [Fact]
    public void Read_Continuations_MakeOnePad()
    {
        var board = Board(
            "C  Number of etch Layers:  8",
            "317A                J1    -1          A01X+001000Y+000000X1600Y    R315 S0",
            "017A                J1    -1          A08X+001000Y+000000X1500Y    R315 S0",
            "017A                      -    MD0700PA00X+001000Y+000000",
            "307A                VIA   -    MD0100PA08X+002000Y+000000               S0L07L08",
            "027                 VIA   -    M      A08X+002000Y+000000X0300Y",
            "317A                VIA        MD0100PA03X+003000Y+000000X0200Y0000R000 S0"
        );

        Assert.Equal(
            [
                (PadKind.ThroughHole, Sides.Both, 1.6, 0.7),
                (PadKind.Via, Sides.Bottom, 0.3, 0.1),
                (PadKind.Via, Sides.None, 0.2, 0.1),
            ],
            board.Pads.Select(pad => (pad.Kind, pad.Access, pad.Width, pad.Drill))
        );
    }

    [Fact]
    public void Read_BuriedViaWithTheLargestCode_IsNotTakenForTheBottom() =>
        Assert.Equal(
            Sides.None,
            Board(Surface("A"), "317A                VIA        MD0100PA03X+003000Y+000000X0200Y0000R000 S0")
                .Pads[1]
                .Copper
        );

    [Fact]
    public void Read_HolesRepeatsAndNamelessFeatures_AreToldApart()
    {
        var board = Board(
            "367B                      -     D3000UA00X+001000Y+000000X3000          S0",
            "317N/C                    -     D3000UA00X+002000Y+000000X3000          S0",
            "317A                      -     D0300PA00X+003000Y+000000X0600",
            "327A                VIA               A01X+003000Y+000000X0600",
            "327A                      -           A01X+004000Y+000000X0600          S0",
            "327A                      -           A01X+004000Y+000000X0600          S0"
        );

        Assert.Equal([PadKind.Hole, PadKind.Hole, PadKind.Via, PadKind.Surface], board.Pads.Select(pad => pad.Kind));
        Assert.Equal([Sides.None, Sides.None, Sides.None, Sides.Top], board.Pads.Select(pad => pad.Access));
        Assert.Equal("A: #1.#1", board.Wiring());
    }

    [Fact]
    public void Read_CollidingReferences_HidesNoPin() =>
        Assert.Equal("A: TP_RES.1; B: TP_RES.1#2", Board(Surface("A", "TP_RES"), Surface("B", "TP_RES")).Wiring());

    [Theory]
    [InlineData("389BOARD_EDGE         X100Y100 X0Y0 X5000 Y4000\n089 X0")]
    [InlineData("389BOARD_EDGE         X0Y0 X5000 Y4000 X0\n389PANEL_EDGE X1Y1 X2Y2\n089 X9")]
    public void Read_OutlineAmongTracksAndAdjacency_IsTheOnlyOneKept(string outline)
    {
        var board = Board(
            Surface("A"),
            "378A              L01 X305 X56340Y6350 X57610",
            "078 Y1",
            outline,
            "379A B C",
            "079 D"
        );

        Assert.Equal([new(0, 0), new(5, 0), new(5, 4), new(0, 4)], Assert.Single(board.Outline));
        Assert.Equal("A: U1.1", board.Wiring());
    }

    [Theory]
    [InlineData("P  IMAGE PRIMARY", "P  IMAGE 2", "IMAGE 2")]
    [InlineData("P  IMAGE NCON POS", "P  IMAGE 2", "IMAGE 2")]
    [InlineData("P  IMAGE 1", "P  IMAGE 2", "IMAGE 2")]
    [InlineData("P  IMAGE PRIMARY", "P  IMAGE PRIMARY", "IMAGE PRIMARY")]
    public void Read_ImagesThatDiffer_TakesTheFirstForTheBoardAndNamesTheRest(string first, string second, string named)
    {
        var export = Read($"{first}\n{Surface("A")}\n{second}\n{Surface("A", "U2")}\nP  UNITS SI\n999");

        Assert.Equal("A: U1.1", export.Board.Wiring());
        Assert.Contains($"first one: {named}.", export.Findings[0].Message);
    }

    [Fact]
    public void Read_NoEndRecord_IsCutOffUnlessASettingAllowsIt()
    {
        var file = FileOf("a.ipc", Specimens.Ipc.Replace("999\n", ""));

        Assert.Contains(
            "inputs.allowMissingEndRecord",
            ErrorOf(() => ExportReader.Read(file, new InputSettings())).Remedy
        );
        Assert.Equal(5, ExportReader.Read(file, new InputSettings { AllowMissingEndRecord = true }).Board.Pads.Count);
    }

    [Theory]
    [InlineData("X+010000Y+009000", "X+01O000Y+009000", 4, "garbled")]
    [InlineData("X+010000Y+009000", "X+010000Y+00900", 4, "garbled")]
    [InlineData("MD0300", "MD03x0", 3, "garbled")]
    [InlineData("CUST 1", "FURLONG", 2, "units")]
    [InlineData("317GND              VIA", "017GND              VIA", 3, "continuation")]
    [InlineData("327GND", "999\n327GND", 6, "follows the closing 999")]
    [InlineData("327GND", "<<<<<<< HEAD\n327GND", 5, "found '<<<<<<< HEAD'")]
    public void Read_Garbled_SaysWhereAndWhy(string good, string bad, int line, string cause)
    {
        var error = ErrorOf(Specimens.Ipc.Replace(good, bad));

        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Message);
    }

    internal static string Surface(
        string net,
        string part = "U1",
        string pin = "1",
        string access = "01",
        string mask = "S2",
        int x = 1
    ) =>
        FormattableString.Invariant(
            $"327{net,-17}{part,-6}-{pin,-11}A{access}X+{x:000}000Y+000000X0500Y0400R000 {mask}"
        );

    internal static string IpcText(params string[] lines) =>
        $"P  UNITS CUST 1\n{string.Join('\n', lines)}\n999\nC  The end\n";

    private static Board Board(params string[] lines) => BoardOf(IpcText(lines));
}

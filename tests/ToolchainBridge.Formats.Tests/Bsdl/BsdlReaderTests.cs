using ToolchainBridge.Bsdl;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Bsdl;

public sealed class BsdlReaderTests
{
    private const string End = "end CHIP;";

    [Fact]
    public void Read_Specimen_GivesItsRegistersAndTap()
    {
        var device = Read(Specimens.Bsdl).Device;

        Assert.Equal(
            ("CHIP", 3, "X01", 2.5e7),
            (device.Entity, device.InstructionLength, device.InstructionCapture, device.MaxTckHertz)
        );
        Assert.Equal("XXXX0000000011111111000000001111", device.IdCode);
        Assert.Equal(["100", "000"], device.Opcodes["EXTEST"]);
        Assert.Equal(new TapPorts("TDI", "TDO", "TMS", "TCK"), device.Tap);
        Assert.False(Assert.Single(device.CompliancePatterns)["RST"]);
        Assert.Equal(
            [
                new BoundaryCell(0, "BC_7", "D(0)", CellFunction.Bidir, null) { Control = 2, DisableValue = true },
                new BoundaryCell(1, "BC_7", "D(1)", CellFunction.Bidir, null) { Control = 2, DisableValue = true },
                new BoundaryCell(2, "BC_1", null, CellFunction.Control, true),
                new BoundaryCell(3, "BC_1", "SDA", CellFunction.Output2, true)
                {
                    Control = 3,
                    DisableValue = true,
                    DisableResult = DisableResult.Pull1,
                },
            ],
            device.Cells
        );
    }

    [Fact]
    public void Read_SeveralPinMaps_PutsTheDefaultFirstAndFollowsDownto() =>
        Assert.Equal(
            [("SMALL", "05", "A1", "A2"), ("LARGE", "P5", "P6", "P7")],
            Read(Specimens.Bsdl)
                .Device.PinMaps.Select(map => (map.Package, map.Pins["RST"], map.Pins["D(1)"], map.Pins["D(0)"]))
        );

    [Fact]
    public void Read_LowerCase_GivesTheSameDevice() =>
        Assert.Equal(Read(Specimens.Bsdl).Dump(), Read(Specimens.Bsdl.ToLowerInvariant()).Dump());

    [Theory]
    [InlineData("use STD_1149_1_2001.all;", "use STD_1149_1_2001.all ; use maker_cells.all;")]
    [InlineData("entity CHIP is", "package cells is constant MINE_1 : CELL_INFO; end cells; entity CHIP is")]
    [InlineData("port (TDI,", "port\u00A0(TDI,")]
    [InlineData("VCC : linkage", "VCC : POWER_POS")]
    [InlineData("(1 to 2));", "(1 to 2););")]
    [InlineData("D(0), bidir", "D( 0 ), bi\" & \"dir")]
    [InlineData("control, 1)\"", "control, 1),\"")]
    [InlineData("VCC:(9, 10)", "VCC:(9, 10, 11)")]
    [InlineData(
        End,
        "attribute ISC_FLOW : BSDL_EXTENSION; attribute AIO_PIN_BEHAVIOR of CHIP : entity is \"D(0); D(1)\"; " + End
    )]
    [InlineData(End, "attribute BOUNDARY_CELLS of CHIP : entity is \"BC_1\"; end;")]
    public void Read_AnotherSpelling_GivesTheSameDevice(string usual, string other) =>
        Assert.Equal(Read(Specimens.Bsdl).Dump(), Read(With(usual, other)).Dump());

    [Fact]
    public void Read_LongLicenceBeforeTheEntity_IsStillRecognised() =>
        Assert.NotNull(
            Read(
                string.Concat(Enumerable.Repeat("-- entity of law; all \"rights reserved\n", 1000)) + Specimens.Bsdl
            ).Device
        );

    [Fact]
    public void Read_MergedCustomCellOf2013_AppearsOnceForEachFunction() =>
        Assert.Equal(
            [("MINE_1", CellFunction.ObserveOnly), ("BC_1", CellFunction.ControlR)],
            Read(
                With("\"2 (BC_1, *, control, 1)", "\"2 (MINE_1, RST, observe_only, X, OPEN0), 2 (BC_1, *, controlr, X)")
            )
                .Device.Cells.Where(cell => cell.Number == 2)
                .Select(cell => (cell.Design, cell.Function))
        );

    [Fact]
    public void Read_PortThatIsNotBondedOut_HasNoPin() =>
        Assert.DoesNotContain("SDA", Read(With("SDA:8", "SDA:OPEN")).Device.PinMaps[0].Pins);

    [Fact]
    public void Read_TwoIdCodes_ExpectsOnlyWhatTheyShare() =>
        Assert.Equal(
            "XXXX000000001111111X000000001111",
            Read(With("& \"1\";", "& \"1, 0000 0000000011111110 00000000111 1\";")).Device.IdCode
        );

    [Fact]
    public void Read_PortGroupsAndWarning_AreKept()
    {
        var device = Read(
            With(
                End,
                $"""
                attribute PORT_GROUPING of CHIP : entity is "DIFFERENTIAL_VOLTAGE ((D(0), D(1))) DIFFERENTIAL_CURRENT ((SDA, RST))";
                attribute DESIGN_WARNING of CHIP : entity is "Hold ""RST"" low; -- or" & "else.";
                {End}
                """
            )
        ).Device;

        Assert.Equal([new("D(0)", "D(1)"), new("SDA", "RST")], device.DifferentialPairs);
        Assert.Equal("Hold \"RST\" low; -- or else.", device.DesignWarning);
    }

    [Theory]
    [InlineData("BYPASS (111)", "BYPASS (111), SECRET (01)", "left out: SECRET")]
    [InlineData("SDA:8", "SDA:8, NC:11", "not declared, which are left out: NC")]
    [InlineData("SDA:8", "SDA:A1", "several signals on one pin: A1")]
    public void Read_HarmlessMistake_IsAWarning(string good, string bad, string cause) =>
        Assert.Contains(cause, Assert.Single(Read(With(good, bad)).Findings).Message);

    [Theory]
    [InlineData("entity is 4", "entity is 5", 22, 13, "cell 4 is not described")]
    [InlineData("entity is 4", "entity is 3", 23, 6, "not a cell number from 0 to 2")]
    [InlineData("entity is 4", "entity is 2000000000", 21, 49, "over the limit")]
    [InlineData("1 downto 0", "2000000000 downto 0", 5, 9, "more ports than the limit")]
    [InlineData("D(0), bidir, X, 2", "D(0), bidir, X, 3", 24, 6, "not a control cell")]
    [InlineData("D(1), bidir, X, 2, 1", "D(1), bidir, X, 2, 0", 25, 6, "disagree on the value")]
    [InlineData("D(0), bidir, X, 2, 1, Z", "D(0), bidir, X", 24, 6, "does not say which cell disables it")]
    [InlineData("control, 1)", "control, 1), 0 (BC_1, SDA, output2, 1)", 24, 6, "more than once")]
    [InlineData("D(0), bidir", "D(2), bidir", 24, 15, "D(2) is not declared")]
    [InlineData("D(0), bidir", "D(0), bider", 24, 21, "not a cell function")]
    [InlineData("D(1), bidir, X", "D(1), bidir; X", 25, 26, "BOUNDARY_REGISTER is garbled")]
    [InlineData("(100, 000)", "(100, 00)", 17, 66, "has 2 bits, not 3")]
    [InlineData("\"X01\"", "\"01\"", 18, 54, "has 2 bits, not 3")]
    [InlineData("\"XXXX\"", "\"XXX\"", 19, 50, "has 31 bits, not 32")]
    [InlineData("D:(A1, A2)", "D:(A1)", 10, 6, "has 2 bits but 1 pin")]
    [InlineData("(RST) (0)", "(NRST) (0)", 15, 55, "NRST, which is not declared")]
    [InlineData("(RST) (0)", "(RST) (01)", 15, 61, "2 bits for 1 port")]
    [InlineData("of TDI :", "of JTDI :", 11, 13, "JTDI, which is not declared")]
    [InlineData("\"(RST) (0)\";", "\"(RST) (0)\"", 16, 3, "Expected ';'")]
    [InlineData("\"(RST) (0)\";", "\"(RST) (0);", 15, 53, "not closed on its line")]
    [InlineData("INSTRUCTION_LENGTH", "LENGTH", 27, 1, "has no INSTRUCTION_LENGTH")]
    [InlineData(End, "attribute BOUNDARY_LENGTH of CHIP : entity is 3; " + End, 27, 11, "given twice")]
    public void Read_Inconsistent_SaysWhereAndWhy(string good, string bad, int line, int column, string cause)
    {
        var error = ErrorOf(With(good, bad));

        Assert.Contains(cause, error.Message);
        Assert.Equal((line, column), (error.Line, error.Column));
    }

    private static string With(string piece, string replacement)
    {
        Assert.Contains(piece, Specimens.Bsdl);
        return Specimens.Bsdl.Replace(piece, replacement);
    }
}

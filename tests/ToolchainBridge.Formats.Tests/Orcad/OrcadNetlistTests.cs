using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Orcad;

public sealed class OrcadNetlistTests
{
    private const string Nets = """
        FILE_TYPE = EXPANDEDNETLIST;
        { Using PSTWRITER 17.4 }
        NET_NAME
        'STROBE'
         '@DEMO.TOP(SCH_1):STROBE':
         C_SIGNAL='@demo.top(sch_1):strobe',
         DIFFERENTIAL_PAIR='none';
        NODE_NAME	R1 1
         '@DEMO.TOP(SCH_1):INS1@BOB'S.R.NORMAL(CHIPS)':
         '1':;
        NODE_NAME	U1 1
         '@DEMO.TOP(SCH_1):INS2@LIB.CH~
        IP.NORMAL(CHIPS)':
         'SEL/R\E\S\E\T':;
        NET_NAME
        '0'
         '@DEMO.TOP(SCH_1):0':
         C_SIGNAL='0';
        NODE_NAME	R1 2
         '@DEMO':
         '2':;
        NODE_NAME	U1 2
         '@DEMO':
         'GND#2':;
        NODE_NAME	U1 3
         '@DEMO':
         'GND#3':;
        NET_NAME
        'NC'
         'NC':
         C_SIGNAL='NC';
        NODE_NAME	U1 4
         '@DEMO':
         'D'<3>: CDS_PINID='D(3)';
        NODE_NAME	U1 5
         '@DEMO':
         'CS#5':;
        END.
        """;

    private const string Parts = """
        FILE_TYPE = EXPANDEDPARTLIST;
        DIRECTIVES
         ROOT_DRAWING='DEMO';
        END_DIRECTIVES;

        PART_NAME
         R1 'R_0603_33':;

        SECTION_NUMBER 1
         '@DEMO':
         PRIM_FILE='.\pstchip.dat',
         SECTION='';

        PART_NAME
         U1 'CHIP':
         ROOM='A';
        END.
        """;

    private const string Primitives = """
        FILE_TYPE=LIBRARY_PARTS;
        primitive 'R_0603_33';
          pin
            '1':
              PIN_NUMBER='(1)';
              BIDIRECTIONAL='TRUE';
            '2':
              PIN_NUMBER='(2)';
              PINUSE='POWER';
          end_pin;
          body
            PART_NAME='R';
            JEDEC_TYPE='0603';
            VALUE='33µ';
          end_body;
        end_primitive;
        primitive 'CHIP','CHIP_SO8';
          pin
            'SEL/R\E\S\E\T':
              PIN_NUMBER='(0,1)';
              PINUSE='UNSPEC';
            'GND':
              PIN_NUMBER='(2,3)';
              PINUSE='POWER';
            'D'<3>:
              PIN_NUMBER='(4,0)';
              OUTPUT_LOAD='(*)';
          end_pin;
          body
            PART_NAME='CHIP';
            MFR_PART_NUMBER='ACME1234';
          end_body;
        end_primitive;
        END.
        """;

    private static readonly DesignFile[] Files = Export();

    public static TheoryData<int> Indexes => [0, 1, 2];

    [Fact]
    public void Read_ThreeFiles_GiveOneBoard()
    {
        var design = DesignOf(Files);

        Assert.Equal("0: R1.2 U1.2 U1.3; STROBE: R1.1 U1.1", design.Board.Wiring());
        Assert.Equal(
            [("33µ", "0603", "R", ""), ("CHIP", "", "CHIP", "ACME1234")],
            design.Board.Parts.Select(part => (part.Value, part.Footprint, part.LibraryName, part.PartNumber))
        );
        Assert.Equal(
            ["SEL/~{RESET}", "GND", "GND", "D3", "CS#5"],
            design.Board.Parts[1].Pins.Select(pin => pin.Function)
        );
        Assert.Empty(design.Findings);
        Assert.Equal(3, design.UsedFiles.Count);
    }

    [Theory]
    [InlineData("PINUSE='UNSPEC';", PinType.Unknown)]
    [InlineData("", PinType.Unknown)]
    [InlineData("INPUT_LOAD='(*)';", PinType.Input)]
    [InlineData("OUTPUT_LOAD='(*)';", PinType.Output)]
    [InlineData("INPUT_LOAD='(*)'; OUTPUT_LOAD='(*)';", PinType.Bidirectional)]
    [InlineData("OUTPUT_LOAD='(*)'; OUTPUT_TYPE='(TS,TS)';", PinType.ThreeState)]
    [InlineData("OUTPUT_LOAD='(*)'; OUTPUT_TYPE='(OC,AND)';", PinType.OpenCollector)]
    [InlineData("PINUSE='POWER';", PinType.PowerIn)]
    public void Read_PinOfAChip_IsNeverPassive(string properties, PinType type)
    {
        var board = DesignOf(Export(primitives: Primitives.Replace("PINUSE='UNSPEC';", properties))).Board;

        Assert.Equal(type, board.PinOf("U1.1").Type);
        Assert.All(board.Parts[0].Pins, pin => Assert.Equal(PinType.Passive, pin.Type));
    }

    [Fact]
    public void Read_HiddenPowerPins_JoinTheirSupplies()
    {
        var primitives = Primitives.Replace("PART_NAME='CHIP';", "POWER_PINS='(VCC:8;GND:2,7)'; NC_PINS='(6)';");

        var board = DesignOf(
            Export(parts: Parts.Replace("ROOM='A'", "POWER_GROUP='VCC=+3V3'"), primitives: primitives)
        ).Board;

        Assert.Equal("+3V3: U1.8; 0: R1.2 U1.2 U1.3; GND: U1.7; STROBE: R1.1 U1.1", board.Wiring());
        Assert.Equal(PinType.NotConnected, board.PinOf("U1.6").Type);
    }

    [Fact]
    public void Read_NetsAlone_SaysWhatIsMissing()
    {
        var design = DesignOf(Files[0]);

        Assert.Equal(DesignOf(Files).Board.Wiring(), design.Board.Wiring());
        Assert.Equal("orcad.incomplete", Assert.Single(design.Findings).Code);
    }

    [Fact]
    public void Read_BackupsAndAnOldFolder_AreNoRivals()
    {
        var old = Export(primitives: Primitives.Replace("33µ", "47"));
        DesignFile[] files =
        [
            .. Files,
            .. old.Select(file => file with { Path = $"{file.Path},1" }),
            .. old.Select(file => file with { Path = $"old/{file.Path}" }),
        ];

        Assert.Equal("33µ", DesignOf(files).Board.Parts[0].Value);
    }

    [Theory]
    [InlineData(" R1 ", " R2 ", "pstxnet.dat", 8)]
    [InlineData("'R_0603_33'", "'R_0603_47'", "pstxprt.dat", 7)]
    public void Read_FilesOfTwoExports_IsAnError(string text, string changed, string file, int line)
    {
        var error = ErrorOf(() => DesignOf(Export(parts: Parts.Replace(text, changed))));

        Assert.Equal(("orcad.files-differ", file, line), (error.Code, error.File, error.Line));
    }

    [Theory]
    [MemberData(nameof(TextDecoderTests.Ways), MemberType = typeof(TextDecoderTests))]
    public void Read_SavedAnotherWay_GivesTheSameBoard(string way)
    {
        DesignFile[] Saved(Func<string, byte[]> save) =>
            [
                .. Export(Nets.Replace("~\n", ""))
                    .Select(file => file with { Content = save(Encoding.UTF8.GetString(file.Content.Span)) }),
            ];

        Assert.Equivalent(DesignOf(Files).Board, DesignOf(Saved(TextDecoderTests.WaysToSave[way])).Board, strict: true);
    }

    [Theory]
    [MemberData(nameof(Indexes))]
    public void Read_CutOffAnywhere_IsOneErrorInThatFile(int index)
    {
        var file = Files[index];
        for (var length = 0; length < file.Content.Length; length++)
        {
            var error = ErrorOf(() => DesignOf(With(index, file.Content[..length])));

            Assert.True(
                error.File == file.Path && (length < 10 || error is { Code: "input.cut-off", Line: > 0 }),
                $"{length}: {error}"
            );
        }
    }

    [Theory]
    [MemberData(nameof(Indexes))]
    public void Read_MutatedFile_GivesAResultOrOneFinding(int index) =>
        Mutations.Read(Files[index].Content.ToArray(), 700, bytes => DesignOf(With(index, bytes)));

    private static DesignFile[] With(int index, ReadOnlyMemory<byte> content) =>
        [.. Files.Select((file, at) => at == index ? file with { Content = content } : file)];

    private static DesignFile[] Export(string nets = Nets, string parts = Parts, string primitives = Primitives) =>
        [FileOf("pstxnet.dat", nets), FileOf("pstxprt.dat", parts), FileOf("pstchip.dat", primitives)];
}

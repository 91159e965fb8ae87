using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Exports;
using static ToolchainBridge.Formats.Tests.Ipc356.Ipc356ReaderTests;

namespace ToolchainBridge.Formats.Tests.Merging;

public sealed class BoardMergerTests
{
    [Theory]
    [InlineData(Specimens.Pcb, Specimens.Netlist)]
    [InlineData(Specimens.Ipc, Specimens.Netlist)]
    [InlineData(Specimens.Pcb, Specimens.Ipc, Specimens.Xml)]
    public void Merge_ExportsThatAgree_GivesTheLayoutWithTheSchematicsFacts(params string[] texts)
    {
        var design = Merge(texts);

        Assert.Empty(design.Findings);
        Assert.Equal(Specimens.Wiring, design.Board.Wiring());
        Assert.Equal([("33µ", true), ("CHIP", false)], design.Board.Parts.Select(part => (part.Value, part.IsDnp)));
        Assert.Equal(("~{DS}", PinType.Output), (design.Board.PinOf("U1.1").Function, design.Board.PinOf("U1.1").Type));
        Assert.Equal((5, "/bus/DATA_STROBE_OUT"), (design.Board.Pads.Count, design.Board.Pads[0].Net));
    }

    [Theory]
    [InlineData(Specimens.Pcb)]
    [InlineData(Specimens.Ipc)]
    public void Merge_SwappedPins_FollowsTheLayoutAndSaysWhere(string layout)
    {
        var swapped = Specimens
            .Netlist.Replace("R1\") (pin \"1", "R1\") (pin \"x")
            .Replace("R1\") (pin \"2", "R1\") (pin \"1")
            .Replace("\"x\"", "\"2\"");

        var design = Merge(layout, swapped);

        Assert.Equal(Specimens.Wiring, design.Board.Wiring());
        var finding = Assert.Single(design.Findings);
        Assert.Equal(("input.nets-differ", "1"), (finding.Code, finding.File));
        Assert.Contains("in 2 nets: R1.1 is on GND here and on /bus/DATA_STROBE_OUT there; R1.2", finding.Message);
    }

    [Theory]
    [InlineData(Specimens.Netlist, "\"GND\"", "\"VSS\"", "input.net-names-differ", "VSS is GND")]
    [InlineData(Specimens.Netlist, "33µ", "47", "input.parts-differ", "R1 is 47 here and 33µ there")]
    [InlineData(Specimens.Netlist, "R1", "R2", "input.parts-differ", "R2 is only here; R1 is only there")]
    [InlineData(Specimens.Ipc, "Y+007460", "Y+008460", "input.places-differ", "different positions for U1.")]
    [InlineData(
        Specimens.Ipc,
        "327GND   ",
        "327N/C   ",
        "input.nets-differ",
        "R1.2 is on no net here and on GND there"
    )]
    public void Merge_StaleExport_IsOneFinding(
        string other,
        string current,
        string stale,
        string code,
        string difference
    )
    {
        var design = Merge(Specimens.Pcb, other.Replace(current, stale));

        Assert.Equal(Specimens.Wiring, design.Board.Wiring());
        Assert.Equal(code, Assert.Single(design.Findings).Code);
        Assert.Contains(difference, design.Findings[0].Message);
    }

    [Fact]
    public void Merge_IpcFromAnotherOrigin_IsNoDifference() =>
        Assert.Empty(Merge(Specimens.Pcb, Specimens.Ipc.Replace("X+0", "X+1")).Findings);

    [Fact]
    public void Merge_BoardThatCanSayDnpAndDoesNot_BeatsTheSchematic()
    {
        var design = Merge(Specimens.Pcb.Replace("20211014", "20240108"), Specimens.Netlist);

        Assert.False(design.Board.Parts[0].IsDnp);
        Assert.Contains("R1 is DNP only here", Assert.Single(design.Findings).Message);
    }

    [Fact]
    public void Merge_SchematicWithAnotherChip_LendsNoPinTypes()
    {
        var pcb = Specimens.Pcb.Replace(
            "(pad \"2\" thru_hole",
            "(pad 3 smd rect (at 0 5) (layers B.Cu)) (pad \"2\" thru_hole"
        );

        Assert.Equal(PinType.Unknown, Merge(pcb, Specimens.Netlist.Replace("CHIP", "OTHER")).Board.PinOf("U1.1").Type);
    }

    [Fact]
    public void Merge_TwoFootprintsForOneDnpSymbol_UnfitsOnlyTheOneWiredLikeIt()
    {
        var twin =
            "(footprint x (at 0 0) (fp_text reference R1) (pad 1 smd rect (at 0 0) (layers F.Cu) (net 1))) (gr_arc";

        var board = Merge(Specimens.Pcb.Replace("(gr_arc", twin), Specimens.Netlist).Board;

        Assert.Equal(
            [("R1", true), ("R1#2", false), ("U1", false)],
            board.Parts.Select(part => (part.Reference, part.IsDnp))
        );
        Assert.Equal(PinType.Unknown, board.PinOf("R1#2.1").Type);
    }

    [Theory]
    [InlineData("/a/Long Name_Of_A_Net", "/b/Long Name_Of_A_Net", "?NAME_OF_A_NET", "E_OF_A_NET#1")]
    [InlineData("A_Long_Name_Of_A_Net", "A_Long_Name_Of_B_Net", "A_Long_Name{1}", "A_Long_Name{2}")]
    [InlineData("CLK", "DATA", "$Net1", "$Net2")]
    public void Merge_CutNamesThatCollide_AreToldApartByTheirPins(string a, string b, string first, string second)
    {
        var ipc = IpcText(
            Surface(second, "R_TERM", x: 50),
            Surface("GND", "R_TERM", "2", x: 51),
            Surface("GND", "R_TERM", "2", x: 11),
            Surface(first, "R_TERM", x: 10),
            Surface(second, "J1", "SHIE"),
            Surface(first, "J1", "SHIE"),
            Surface(first)
        );
        var netlist = Netlist(
            (a, "R_TERM1.1 J1.SHIELD1 U1.1"),
            (b, "R_TERM2.1 J1.SHIELD2"),
            ("GND", "R_TERM1.2 R_TERM2.2")
        );

        var design = Merge(ipc, netlist);

        Assert.Empty(design.Findings);
        Assert.Equal(BoardOf(netlist).Wiring(), design.Board.Wiring());
        Assert.Equal([10, 11], design.Board.Pads.Where(pad => pad.Part == "R_TERM1").Select(pad => pad.Position.X));
    }

    [Theory]
    [InlineData("SMATP10.1")]
    [InlineData("SMATP1.2")]
    public void Merge_CollidingPadThatFitsNoPin_StaysOnAPartOfItsOwn(string second)
    {
        var ipc = IpcText(Surface("C", "SMATP1"), Surface("A", "SMATP1"), Surface("B", "SMATP1", second[^1..]));

        var design = Merge(ipc, Netlist(("A", "SMATP1.1"), ("B", second)));

        Assert.Equal($"A: SMATP1.1; B: {second}; C: SMATP1#2.1", design.Board.Wiring());
        Assert.Equal(PinType.Unknown, design.Board.PinOf("SMATP1#2.1").Type);
    }

    [Fact]
    public void Merge_LayoutThatSplitsANet_KeepsTheHalvesApart()
    {
        var ipc = IpcText(Surface("$Net1"), Surface("$Net1", "U2"), Surface("$Net2", "U3"), Surface("$Net2", "U4"));

        var design = Merge(ipc, Netlist(("A", "U1.1 U2.1 U3.1 U4.1")));

        Assert.Equal("$Net2: U3.1 U4.1; A: U1.1 U2.1", design.Board.Wiring());
        Assert.Equal("input.nets-differ", Assert.Single(design.Findings).Code);
    }

    [Fact]
    public void Merge_IpcThatNamesNoParts_TakesConnectionsFromTheSchematic()
    {
        var design = Merge(IpcText(Surface("GND", "", ""), Surface("GND", "", "", x: 2)), Specimens.Netlist);

        Assert.Equal((Specimens.Wiring, 2), (design.Board.Wiring(), design.Board.Pads.Count));
        Assert.Equal("input.layout-has-no-parts", Assert.Single(design.Findings).Code);
    }

    [Fact]
    [Trait("Files", "real")]
    public void Merge_Griffin_DiffersInFourNets() =>
        Assert.Contains(
            "in 4 nets: U12.81",
            Assert.Single(Shared("boards/griffin").Findings, finding => finding.Code == "input.nets-differ").Message
        );

    [Theory]
    [InlineData("boards/pc6502-cpu")]
    [InlineData("corpus/pairs/kicad5_fomu_pvt")]
    [InlineData("corpus/pairs/kicad7_ammeter")]
    [InlineData("corpus/pairs/kicad9_candlelight")]
    [InlineData("corpus/pairs/kicad10_alpenglow")]
    [Trait("Files", "real")]
    public void Merge_RealBoardAndItsOwnIpcExport_DoNotDiffer(string folder) =>
        Assert.DoesNotContain(Shared(folder).Findings, finding =>
            finding.Code.EndsWith("-differ", StringComparison.Ordinal)
        );

    private static Design Shared(string folder) =>
        DesignOf([
            .. Directory
                .GetFiles(Repository.Shared(folder))
                .Select(path => new DesignFile(Path.GetFileName(path), File.ReadAllBytes(path))),
        ]);

    private static Design Merge(params string[] texts) =>
        DesignOf([.. texts.Select((text, index) => FileOf($"{index}", text))]);

    private static string Netlist(params (string Name, string Pins)[] nets)
    {
        static string Node(string pin) => $"(node (ref {pin.Replace(".", ") (pin ")}) (pintype passive))";
        var lists = nets.Select(net =>
            $"(net (name \"{net.Name}\") {string.Concat(net.Pins.Split(' ').Select(Node))})"
        );
        return $"(export (nets {string.Concat(lists)}))";
    }
}

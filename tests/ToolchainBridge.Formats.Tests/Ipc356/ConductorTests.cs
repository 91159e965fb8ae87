using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Ipc356;

public sealed class ConductorTests
{
    private static readonly string File = Specimens.Ipc.Replace(
        "999\n",
        """
        P  NNAME1 A_LONG_NAME_OF_A_NET
        307GND              VIA        MD0100PA01X+016000Y+005000X0300Y0000R000 S3L01L02
        378ATA_STROBE_OUT L01 X150 X10000Y9000 Y10000*X-500Y0
        078 X500
        378NNAME1         L04 X200Y300 X+001000Y+002000 X3000
        309 MY R090 X+100000Y+000000
        999

        """
    );

    [Fact]
    public void Read_378Records_AreTracksThatBreakAtAStar()
    {
        var copper = WithCopper(File).Board.Copper;

        Assert.Equal(4, copper.Layers.Count);
        Assert.Equal(
            [("ATA_STROBE_OUT", 0, 0.15), ("ATA_STROBE_OUT", 0, 0.15), ("A_LONG_NAME_OF_A_NET", 3, 0.3)],
            copper.Tracks.Select(track => (track.Net, track.Layer, track.Width))
        );
        Assert.Equal(
            [new(10, 9), new(10, 10), new(-0.5, 0), new(0.5, 0), new(1, 2), new(3, 2)],
            copper.Tracks.SelectMany(track => track.Path)
        );
        Assert.Equal([new("GND", new(15, 5), 0.6, 0, 3), new("GND", new(16, 5), 0.3, 0, 1)], copper.Vias);
    }

    [Fact]
    public void Read_MirroredCopy_HasItsCopperOnTheOppositeLayers()
    {
        var copper = WithCopper(File).Board.Panel.Whole.Copper;

        Assert.Equal(
            ("ATA_STROBE_OUT@2", 3, new Point(109, 10)),
            (copper.Tracks[3].Net, copper.Tracks[3].Layer, copper.Tracks[3].Path[0])
        );
        Assert.Equal(new Via("GND@2", new(105, 16), 0.3, 2, 3), copper.Vias[3]);
    }

    [Fact]
    public void Read_NoTracksOrNoneWanted_HasNoCopper() =>
        Assert.Equal((null, null), (BoardOf(File).Copper, WithCopper(Specimens.Ipc).Board.Copper));

    [Fact]
    public void Read_WithASchematic_GivesTheCopperTheFullNames()
    {
        DesignFile[] files = [FileOf("a.d356", File), FileOf("a.net", Specimens.Netlist)];

        var board = DesignReader.Read(files, [], new InputSettings(), new ReadOptions { WantsCopper = true }).Board;

        Assert.Equal("/bus/DATA_STROBE_OUT", board.Copper.Tracks[0].Net);
    }

    [Theory]
    [InlineData("L01 X150", "LO1 X150", 10)]
    [InlineData("078 X500", "078 X5O0", 11)]
    [InlineData("R090 X+1", "R090 Z+1", 13)]
    public void Read_GarbledTrackOrStep_SaysWhere(string good, string bad, int line) =>
        Assert.Equal(line, ErrorOf(() => WithCopper(File.Replace(good, bad))).Line);

    [Fact]
    public void Read_HoleAwayFromItsLands_GivesEachItsPlace()
    {
        var pad = BoardOf(
            """
            P  UNITS SI
            327A                J1    -1          A01X+002000Y+000000X3000Y1000R000 S0
            027A                J1    -1          A02X+001000Y+000000X0900Y0000R000 S0
            017A                J1    -1    D0400PA00X+001000Y+000000
            999
            """
        ).Pads[0];

        Assert.Equal(new Point(1, 0), pad.Position);
        Assert.Equal(
            (new PadLand(new(2, 0), 3, 1, false), new PadLand(new(1, 0), 0.9, 0.9, true)),
            (pad.TopLand, pad.BottomLand)
        );
    }

    [Fact]
    public void Read_Mutated_GivesABoardOrOneError() =>
        Mutations.Read(Encoding.UTF8.GetBytes(File), 1000, bytes => WithCopper(new DesignFile("a.d356", bytes)));
}

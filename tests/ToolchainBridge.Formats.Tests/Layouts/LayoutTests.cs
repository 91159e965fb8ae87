using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Exports;
using static ToolchainBridge.Formats.Tests.Layouts.LayoutSpecimens;

namespace ToolchainBridge.Formats.Tests.Layouts;

/// <summary>What ODB++ and IPC-2581 must give alike.</summary>
public sealed class LayoutTests
{
    public static TheoryData<string> Formats => ["odb", "ipc2581"];

    public static DesignFile[] FilesOf(string format) => format == "odb" ? Job().Files() : [FileOf("board.ipc", Xml)];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Read_Board_GivesItsParts(string format)
    {
        var export = Read(FilesOf(format));

        Assert.Equal((format, Wiring), (export.Format, export.Board.Wiring()));
        Assert.Empty(export.Findings);
        Assert.Equal(
            [("J1", "", "", "HDR2", false, Sides.Bottom), ("R1", "4k7", "RC0603-4K7", "R0603", true, Sides.Top)],
            export.Board.Parts.Select(part =>
                (part.Reference, part.Value, part.PartNumber, part.Footprint, part.IsDnp, part.Side)
            )
        );
        Assert.Equal([0, 1], export.Board.Parts.Select(part => part.Height));
        Assert.Equal([new(13, 3), new(16, 3), new(16, 7), new(13, 7)], export.Board.Parts[0].Body);
        Assert.Equal([new(3, 4), new(7, 4), new(7, 6), new(3, 6)], export.Board.Parts[1].Body);
        Assert.Equal([new(0, 0), new(0, 10), new(20, 10), new(20, 0), new(0, 0)], Assert.Single(export.Board.Outline));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Read_Board_JoinsCopperHolesAndOpeningsIntoPads(string format)
    {
        var board = Read(FilesOf(format)).Board;

        Assert.Equal(
            [
                (PadKind.ThroughHole, new Point(15, 6), "SIG", 1.5, 1.5, true, 0.8, Sides.Both, Sides.Both),
                (PadKind.ThroughHole, new Point(15, 4), "GND", 1.5, 1.5, true, 0.8, Sides.Both, Sides.Both),
                (PadKind.Surface, new Point(4, 5), "SIG", 1, 0.6, false, 0, Sides.Top, Sides.Top),
                (PadKind.Surface, new Point(6, 5), "GND", 1, 0.6, false, 0, Sides.Top, Sides.Top),
                (PadKind.Via, new Point(8, 2), "GND", 0.6, 0.6, true, 0.3, Sides.Both, Sides.Top),
            ],
            board.Pads.Select(pad =>
                (pad.Kind, pad.Position, pad.Net, pad.Width, pad.Height, pad.IsRound, pad.Drill, pad.Copper, pad.Access)
            )
        );
        Assert.Null(board.Copper);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Read_CopperWanted_GivesTracksArcsViasAndZones(string format)
    {
        var board = Read(FilesOf(format), wantsCopper: true).Board;

        var copper = board.Copper;
        Assert.Equal(["top", "inner", "bottom"], copper.Layers, StringComparer.OrdinalIgnoreCase);
        Assert.Equal(
            [("SIG", 0, 0.2), ("SIG", 0, 0.2)],
            copper.Tracks.Select(track => (track.Net, track.Layer, track.Width))
        );
        Assert.Equal([new(4, 5), new(4, 7)], copper.Tracks[0].Path);
        Assert.InRange(copper.Tracks[1].Path.Count, 5, 20);
        Assert.All(copper.Tracks[1].Path, point =>
            Assert.True(Math.Abs(point.DistanceTo(new(6, 7)) - 2) < 1e-6 && point is { X: <= 6, Y: >= 7 })
        );
        Assert.Equal(new Via("GND", new Point(8, 2), 0.6, 0, 2), Assert.Single(copper.Vias));
        var zone = Assert.Single(copper.Zones);
        Assert.Equal(("GND", 1, 4), (zone.Net, zone.Layer, zone.Outline.Count));
        Assert.Equal(14, Assert.Single(zone.Holes).Min(point => point.X), 6);
        Assert.Equal(Read(FilesOf(format)).Board.Pads, board.Pads);
    }

    [Theory]
    [InlineData("odb")]
    [InlineData("ipc2581")]
    public void Read_PanelStep_PlacesEachCopyByTheBoardsDatum(string format)
    {
        var job = Job().With(Matrix, "STEP {", "STEP {|NAME=PANEL|}|STEP {");
        job["steps/pcb/stephdr"] = "UNITS=MM|X_DATUM=4|Y_DATUM=1|";
        job["steps/panel/stephdr"] =
            "UNITS=MM|STEP-REPEAT {|NAME=PCB|X=100|Y=50|DX=30|DY=0|NX=2|NY=1|ANGLE=90|MIRROR=NO|}|";
        const string Panel =
            """<Step name="panel"><StepRepeat stepRef="pcb" x="100" y="50" dx="30" nx="2" ny="1" angle="270"/></Step>""";
        var xml = Xml.With("<Datum x=\"0\" y=\"0\"/>", "<Datum x=\"4\" y=\"1\"/>")
            .With("<Step name", Panel + "<Step name");

        var board = Read(format == "odb" ? job.Files() : [FileOf("a.xml", xml)]).Board;

        Assert.Equal(Wiring, board.Wiring());
        Assert.Equal(new Point(104, 50), board.PadOf("R1.1").Position);
        Assert.Equal(new Point(134, 48), board.Panel.Whole.PadOf("R1@2.2").Position);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Read_MutatedFile_GivesAResultOrOneFinding(string format)
    {
        var files = FilesOf(format);
        foreach (var file in files)
        {
            Mutations.Read(file.Content.ToArray(), 1500 / files.Length, bytes =>
                Read([.. files.Where(other => other != file), new DesignFile(file.Path, bytes)], wantsCopper: true)
                    .Dump()
            );
        }
    }
}

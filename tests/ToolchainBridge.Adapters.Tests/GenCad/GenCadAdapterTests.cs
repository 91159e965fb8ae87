using System.Globalization;
using ToolchainBridge.Adapters.GenCad;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using static ToolchainBridge.Adapters.Tests.HandMadeDesign;

namespace ToolchainBridge.Adapters.Tests.GenCad;

public sealed class GenCadAdapterTests
{
    private static readonly DesignResults Mixed = Of(
        Surface("A", "U1", "1", 10, 20) with
        {
            Rotation = -90,
        },
        Surface("B", "U1", "2", 14, 22) with
        {
            IsRound = true,
        },
        Surface("A", "R1", "1", 25.4, -5, Sides.Bottom),
        Surface(null, "R1", "2", 27.4, -5, Sides.Bottom),
        Via("B", 1, 2) with
        {
            Access = Sides.Top,
        },
        new Pad(PadKind.Hole, new Point(3, 3)) { Drill = 3.2 }
    );

    [Fact]
    public void Write_AnyBoard_HasEverySectionInKiCadsOrder() =>
        Assert.Equal(
            "HEADER BOARD PADS PADSTACKS ARTWORKS SHAPES COMPONENTS DEVICES SIGNALS TRACKS ROUTES MECH"
                .Split(' ')
                .SelectMany(name => new[] { $"${name}", $"$END{name}" }),
            Write(Mixed).Where(line => line.StartsWith('$'))
        );

    [Theory]
    [InlineData(LengthUnit.Mm, "UNITS MM", 1)]
    [InlineData(LengthUnit.Inch, "UNITS INCH", 25.4)]
    public void Write_PinsOnBothSides_LieWhereTheirPadsDo(LengthUnit units, string header, double scale)
    {
        var lines = Write(Mixed, new GenCadOptions { Units = units });

        Assert.Contains(header, lines);
        foreach (var pad in Mixed.Board.Pads.Where(pad => pad.Pin is not null))
        {
            var place = After(Section(lines, "COMPONENTS"), $"COMPONENT \"{pad.Part}\"", "PLACE");
            var pin = After(Section(lines, "SHAPES"), $"SHAPE \"{pad.Part}\"", $"PIN \"{pad.Pin}\"");
            Assert.Equal(pad.Position.X, (Number(place[1]) + Number(pin[3])) * scale, 3);
            Assert.Equal(pad.Position.Y, (Number(place[2]) + Number(pin[4])) * scale, 3);
            Assert.Equal(
                pad.Copper.ToString().ToUpperInvariant(),
                After(Section(lines, "PADSTACKS"), $"PADSTACK {pin[2]} 0", "PAD")[2]
            );
        }

        Assert.Equal("BOTTOM", After(lines, "COMPONENT \"R1\"", "LAYER")[1]);
    }

    [Fact]
    public void Write_Pads_AreDrawnInTheirShapes() =>
        Assert.Equal(
            [
                "PAD P1 RECTANGULAR 0",
                "RECTANGLE -0.6 -0.3 1.2 0.6",
                "PAD P2 FINGER 0",
                "LINE -0.3 -0.3 0.3 -0.3",
                "ARC 0.3 -0.3 0.3 0.3 0.3 0",
                "LINE 0.3 0.3 -0.3 0.3",
                "ARC -0.3 0.3 -0.3 -0.3 -0.3 0",
                "PAD P3 ROUND 0.8",
                "CIRCLE 0 0 0.8",
            ],
            Section(Write(Mixed), "PADS")
        );

    [Fact]
    public void Write_ViaCoveredOnOneSide_HasOneMaskOpening() =>
        Assert.Equal(
            ["PADSTACK PS4 0.8", "PAD P3 TOP 0 0", "PAD P3 BOTTOM 0 0", "PAD P3 SOLDERMASK_TOP 0 0"],
            Section(Write(Mixed), "PADSTACKS")[^4..]
        );

    [Fact]
    public void Write_ByDefault_HasSignalsViasAndHolesButNoProbes()
    {
        var lines = Write(Mixed);

        Assert.Equal(
            ["SIGNAL \"A\"", "NODE \"U1\" \"1\"", "NODE \"R1\" \"1\"", "SIGNAL \"B\"", "NODE \"U1\" \"2\""],
            Section(lines, "SIGNALS")
        );
        Assert.Equal(["ROUTE \"B\"", "VIA PS4 1 2 ALL 0.8 via1"], Section(lines, "ROUTES"));
        Assert.Equal(["HOLE 3 3 3.2"], Section(lines, "MECH"));
    }

    [Fact]
    public void Write_WithProbes_PutsEachAfterItsNodeOrVia()
    {
        var text = string.Join('\n', Write(Mixed, new GenCadOptions { Probes = true }));

        Assert.Contains("NODE \"R1\" \"1\"\nNAILLOC \"R1\" \"1\" N4 25.4 -5 -1 -1 -1 BOTTOM\n", text);
        Assert.Contains("via1\nNAILLOC via1 N3 1 2 -1 -1 -1 TOP\n", text);
    }

    [Fact]
    public void Write_OutlineValueAndDnp_AreCarried()
    {
        var board = Mixed.Board with
        {
            Outline =
            [
                [new Point(0, 0), new Point(30, 0), new Point(30, 25)],
            ],
            Parts = [.. Mixed.Board.Parts.Select(part => part with { Value = "4k7 \"1%\"" })],
        };

        var lines = Write(
            Mixed with
            {
                Board = board,
                Parts = [Mixed.Parts[0] with { IsFitted = false }, Mixed.Parts[1]],
            }
        );

        Assert.Equal(["LINE 0 0 30 0", "LINE 30 0 30 25"], Section(lines, "BOARD"));
        Assert.Equal(
            ["DEVICE DEV1", "PART \"4k7 _1%_\"", "PACKAGE \"\"", "VALUE \"4k7 _1%_\""],
            Section(lines, "DEVICES")
        );
        Assert.Single(lines, "ATTRIBUTE tbridge DNP \"yes\"");
    }

    [Fact]
    public void Write_NoCoordinates_GivesNoFile() =>
        Assert.Empty(new GenCadAdapter().Write(Of(), new GenCadOptions(), default));

    private static string[] Write(DesignResults results, GenCadOptions options = null) =>
        new GenCadAdapter().Write(results, options ?? new GenCadOptions(), default).Single().Lines();

    private static string[] Section(string[] lines, string name) =>
        lines[(Array.IndexOf(lines, $"${name}") + 1)..Array.IndexOf(lines, $"$END{name}")];

    private static string[] After(string[] lines, string heading, string record) =>
        lines
            .SkipWhile(line => line != heading)
            .First(line => line.StartsWith(record + " ", StringComparison.Ordinal))
            .Split(' ');

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}

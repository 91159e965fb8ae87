using System.Globalization;
using System.Text.RegularExpressions;
using ToolchainBridge.Adapters.Ipc356;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Probe;
using static ToolchainBridge.Adapters.Tests.HandMadeDesign;

namespace ToolchainBridge.Adapters.Tests.Ipc356;

public sealed class Ipc356AdapterTests
{
    private const string LongName = "/memory/bank one/~{CHIP_SELECT}";

    private static readonly DesignResults Mixed = Of(
        Surface("+5V", "U1", "1", 12.7, -2.54) with
        {
            Rotation = -90,
        },
        Through(LongName, "J1", "A12", -5.08, 25.4),
        Via("GND", 0, 0) with
        {
            Access = Sides.Top,
        },
        Surface("NNAME1", "R1", "2", 50.8, 7.62, Sides.Bottom)
    );

    [Fact]
    public void Write_EachKindOfPad_FillsTheStandardColumns() =>
        Assert.Equal(
            [
                "317NNAME00001       J1    -A12  D0800PA00X-005080Y+025400X1600Y0000R000 S0",
                "317GND              VIA   -    MD0800PA00X+000000Y+000000X1600Y0000R000 S2",
                "327+5V              U1    -1          A01X+012700Y-002540X1200Y0600R270 S2",
                "327NNAME00002       R1    -2          A02X+050800Y+007620X1200Y0600R000 S1",
            ],
            Write(Mixed, LengthUnit.Mm).Lines().Where(line => line[0] == '3').OrderBy(line => line[1])
        );

    [Theory]
    [InlineData(LengthUnit.Mm)]
    [InlineData(LengthUnit.Inch)]
    public void Write_ReadByOurReader_GivesTheSamePoints(LengthUnit units) =>
        Assert.Equivalent(
            Mixed.Board.Pads.Select(Essence),
            ReadBack(Write(Mixed, units)).Pads.Select(Essence),
            strict: true
        );

    [Fact]
    public void Write_OnlyTheBottomProbed_IsReadAsTheBottom() =>
        Assert.Equal(
            Sides.Bottom,
            ReadBack(Write(Of(Surface("A", "U1", "1", 1, 1, Sides.Bottom)))).Pads.Single().Access
        );

    [Fact]
    public void Write_ReadByPcbRnd_GivesThePartsNetsAndPlaces()
    {
        var pcbRnd = OutsideProgram.Require("pcb-rnd");
        using var folder = new ScratchFolder();
        File.WriteAllText(folder["points.ipc"], Write(Mixed).Text());
        File.WriteAllText(folder["script"], "LoadIpc356From(points.ipc)\nSaveTo(LayoutAs,board.lht)\n");

        var (exitCode, output) = OutsideProgram
            .Require("sh")
            .Run(folder.Path, "-c", "HOME=. \"$0\" --gui batch <script", pcbRnd.Path);

        Assert.True(exitCode == 0, output);
        var board = File.ReadAllText(folder["board.lht"]);
        Assert.Equal(["J1", "R1", "U1"], Values(board, @"refdes=(\w+)").Where(name => name != "VIA").Order());
        Assert.Matches(@"ha:\+5V \{\s+li:conn \{ \{?U1-1\}?;", board);
        Assert.Matches(@"ha:NNAME00001 \{\s+li:conn \{ \{?J1-A12\}?;", board);
        var places = Values(board, @"proto=\d+; x=([^;]+);").Select(Millimetres);
        Assert.Equal([-5.08, 0, 12.7, 50.8], places.Select(x => Math.Round(x, 3)).Order());
    }

    [Fact]
    public void Write_NamesTooLongForTheirColumns_KeepsThemApart()
    {
        var tail = new string('x', 70);
        var file = Write(
            Of(
                Surface("a" + tail, "TP_RESET_A1", "PAD_01", 0, 0),
                Surface("b" + tail, "TP_OTHERSET_A1", "PAD_01", 1, 0),
                Surface("NNAME00001", "TP_RESET_A1", "OLD_01", 2, 0)
            )
        );

        var board = ReadBack(file);

        Assert.Equal((3, 2, 3), (board.Nets.Count, board.Parts.Count, board.Parts.Sum(part => part.Pins.Count)));
        Assert.Contains(board.Nets, net => net.Name == "NNAME00001");
        Assert.All(file.Lines(), line => Assert.InRange(line.Length, 1, 80));
    }

    [Fact]
    public void Write_TwoProbes_ListsBothPads() =>
        Assert.Equal(2, ReadBack(Write(WithNets("A", "A", "B").Paired())).Pads.Count);

    [Fact]
    public void Write_PadBeyondAMetre_FitsInInches() =>
        Assert.Equal(1270, ReadBack(Write(Of(Surface("A", "U1", "1", 1270, 0)))).Pads.Single().Position.X, 3);

    [Fact]
    public void Write_PadBeyondTheChosenUnit_IsRefused() =>
        Assert.Equal(
            "ipc356.too-far",
            Assert
                .Throws<InputException>(() => Write(Of(Surface("A", "U1", "1", 0, -1000)), LengthUnit.Mm))
                .Findings[0]
                .Code
        );

    [Fact]
    public void Write_NoRoute_GivesNoFile() =>
        Assert.Empty(new Ipc356Adapter().Write(Of(), new Ipc356Options(), default));

    private static OutputFile Write(DesignResults results, LengthUnit units = LengthUnit.Inch) =>
        new Ipc356Adapter().Write(results, new Ipc356Options { Units = units }, default).Single();

    private static Board ReadBack(OutputFile file) =>
        ExportReader.Read(new DesignFile(file.Name, file.Content), new InputSettings(), default).Board;

    private static string Essence(Pad pad) =>
        FormattableString.Invariant(
            $"{pad.Kind} {pad.Net} {pad.Part} {pad.Pin} {pad.Position.X:F3} {pad.Position.Y:F3} {pad.Access}"
        );

    private static IEnumerable<string> Values(string text, string pattern) =>
        Regex.Matches(text, pattern).Select(match => match.Groups[1].Value);

    private static double Millimetres(string length) =>
        double.Parse(length.TrimEnd('m', 'i', 'l', 'n'), CultureInfo.InvariantCulture)
        * length[^1] switch
        {
            'l' => 0.0254,
            'n' => 25.4,
            _ => 1,
        };
}

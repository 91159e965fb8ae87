using System.Text;
using ToolchainBridge.Designs;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests;

public sealed class BadInputTests
{
    [Theory]
    [InlineData("a.kicad_pcb", "", "input.empty")]
    [InlineData("a.net", " \r\n", "input.empty")]
    [InlineData("a.txt", "", "input.empty")]
    [InlineData("a.bsd", "\0\0\0\0", "input.binary")]
    [InlineData("a.txt", "Dear all,", "input.unknown-format")]
    [InlineData("a.kicad_sch", "(kicad_sch (version 1))", "input.unknown-format")]
    [InlineData("a.vhd", "entity counter is generic (WIDTH : integer);", "input.unknown-format")]
    [InlineData("a.kicad_pcb", "version https://git-lfs", "kicad.syntax")]
    [InlineData("a.bsdl", "<html>404</html>", "bsdl.syntax")]
    public void Read_WrongFile_PointsAtItsStart(string path, string text, string code)
    {
        var error = ErrorOf(text, path);

        Assert.Equal((code, path, 1, 1), (error.Code, error.File, error.Line, error.Column));
    }

    [Theory]
    [MemberData(nameof(Specimens.Names), MemberType = typeof(Specimens))]
    public void Read_CutOffAnywhere_IsOneErrorWithItsPlace(string name)
    {
        var text = Specimens.All[name].TrimEnd();
        for (var length = 0; length < text.Length; length++)
        {
            var error = ErrorOf(text[..length], name);

            Assert.True(
                error is { Line: > 0, Column: > 0 } && (length < 100 || error.Code == "input.cut-off"),
                $"{length}: {error}"
            );
        }
    }

    [Theory]
    [InlineData("(kicad_pcb ", "(")]
    [InlineData("(kicad_pcb (footprint x (fp_poly (layer F.Fab) ", "(pts (arc ")]
    [InlineData("(export ", "(")]
    [InlineData("<export version=\"E\">", "<a>")]
    public void Read_AMillionOpenBrackets_IsOverTheLimit(string start, string bracket) =>
        Assert.Equal(
            "input.over-limit",
            ErrorOf(new StringBuilder(start).Insert(start.Length, bracket, 1_000_000).ToString()).Code
        );

    [Fact]
    public void Read_AMillionOpenBracketsInABsdlString_IsAnError() =>
        Assert.Equal("bsdl.syntax", ErrorOf(Specimens.Bsdl.Replace("(RST) (0)", new string('(', 1_000_000))).Code);

    [Fact]
    public void Read_NetlistOverTheSizeLimit_IsRefused() =>
        Assert.Equal(
            "input.over-limit",
            ErrorOf(() =>
                ExportReader.Read(new DesignFile("a.bsd", new byte[Limits.NetlistBytes + 1]), new InputSettings())
            ).Code
        );

    [Theory]
    [MemberData(nameof(Specimens.Names), MemberType = typeof(Specimens))]
    public void Read_MutatedFile_GivesAResultOrOneFinding(string name) =>
        Mutations.Read(Encoding.UTF8.GetBytes(Specimens.All[name]), 1500, bytes =>
            ExportReader.Read(new DesignFile(name, bytes), new InputSettings()).Dump()
        );

    [Theory]
    [InlineData("a.kicad_pcb", "a.d356")]
    [InlineData("a.d356", "a.net")]
    [InlineData("a.net", "a.d356")]
    [InlineData("a.net", "a.kicad_pcb")]
    public void Read_MutatedFileBesideAGoodOne_GivesAWholeBoardOrOneFinding(string mutated, string good) =>
        Mutations.Read(Encoding.UTF8.GetBytes(Specimens.All[mutated]), 500, bytes =>
        {
            var board = DesignOf(new DesignFile(mutated, bytes), FileOf(good, Specimens.All[good])).Board;

            var pins = board.Parts.SelectMany(part => part.Pins).Select(pin => (pin.Part, pin.Number)).ToList();
            Assert.Distinct(pins);
            Assert.Distinct(board.Parts.Select(part => part.Reference));
            Assert.Distinct(board.Nets.Select(net => net.Name));
            Assert.All(board.Pads, pad => Assert.True(pad.Pin is null || pins.Contains((pad.Part, pad.Pin))));
            Assert.All(board.Pads, pad => Assert.True(pad.Net is null || board.Nets.Any(net => net.Name == pad.Net)));
        });

    [Fact]
    public void Read_MutatedArchive_GivesTheBoardOrOneFinding() =>
        Mutations.Read(Zip("a.zip", FileOf("a.net", Specimens.Netlist)).Content.ToArray(), 1500, bytes =>
            Assert.Equal(Specimens.Wiring, DesignOf(new DesignFile("a.zip", bytes)).Board.Wiring())
        );
}

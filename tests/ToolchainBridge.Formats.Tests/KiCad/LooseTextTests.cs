using ToolchainBridge.Findings;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.KiCad;

/// <summary>Names as scripts and importers write them, in a board and in a netlist.</summary>
public sealed class LooseTextTests
{
    [Theory]
    [InlineData("SYS RESET")]
    [InlineData("Net-(U1-Pad2)")]
    [InlineData("\"SYS\" RESET")]
    public void Read_NetNameWithoutItsQuotes_IsWholeAndWarnedOf(string name)
    {
        foreach (
            var (export, line) in new[]
            {
                (Read(Specimens.Pcb.Replace("\"GND\"", name)), 4),
                (Read(Specimens.Netlist.Replace("\"GND\"", name)), 7),
            }
        )
        {
            var warning = Assert.Single(export.Findings);
            Assert.Equal(name, export.Board.PinOf("U1.2").Net);
            Assert.Equal((Severity.Warning, "kicad.unquoted", line), (warning.Severity, warning.Code, warning.Line));
        }
    }

    [Fact]
    public void Read_ValueOfSeveralBareWords_KeepsThemAll() =>
        Assert.All([Specimens.Pcb, Specimens.Netlist], text =>
            Assert.Equal("0R DNP", BoardOf(text.Replace("\"33µ\"", "0R DNP")).Parts[0].Value)
        );

    [Fact]
    public void Read_KiCadsOwnFlags_AreNoPartOfAName()
    {
        var export = Read(
            Specimens
                .Pcb.Replace("\"R_0603\"", "R_0603 locked placed")
                .Replace("reference \"R1\"", "reference locked \"R1\"")
        );

        Assert.Equal(("R1", "R_0603"), (export.Board.Parts[0].Reference, export.Board.Parts[0].Footprint));
        Assert.Empty(export.Findings);
    }

    [Fact]
    public void Read_ItemThatListsSeveralValues_IsNoCauseForAWarning() =>
        Assert.Empty(Read(Specimens.Netlist.Replace("(value \"CHIP\")", "(tstamps \"a\"\n\"b\")")).Findings);

    [Fact]
    public void Read_BareValueThatRunsOverLines_IsAnError()
    {
        Assert.Contains(
            "continues past the end of its line",
            ErrorOf(Specimens.Pcb.Replace("\"GND\"", "SYS\nRESET")).Message
        );
        Assert.Contains(
            "continues past the end of its line",
            ErrorOf(Specimens.Netlist.Replace("(name \"GND\")", "(name SYS) RESET")).Message
        );
    }

    [Fact]
    public void Read_PadNumberOfTwoWords_IsAnError() =>
        Assert.Contains("type of pad A", ErrorOf(Specimens.Pcb.Replace("(pad \"1\" smd", "(pad A 1 smd")).Message);

    [Theory]
    [InlineData(@"R\S\T\", @"R\S\T\")]
    [InlineData(@"\E\n\", @"\E\n\")]
    [InlineData(@"R\\S\\", @"R\S\")]
    [InlineData(@"a\"") b", @"a"") b")]
    public void Read_NameWithBackslashes_SwallowsNothingAfterIt(string written, string name)
    {
        // On one line, the next quote is near. Otherwise the line ends first.
        string[] texts =
        [
            Specimens.Pcb,
            Specimens.Netlist,
            Specimens.Pcb.Replace('\n', ' '),
            Specimens.Netlist.Replace('\n', ' '),
        ];

        Assert.All(texts, text =>
            Assert.Equal(
                Specimens.Wiring.Replace("GND", name).Split("; ").Order(),
                BoardOf(text.Replace("GND", written)).Wiring().Split("; ").Order()
            )
        );
    }
}

using System.Text;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Gtsp;

namespace ToolchainBridge.Formats.Tests.Gtsp;

public sealed class GtspReaderTests
{
    private const string Text = """
        NAME : three
        COMMENT : DIMENSION: 9
        TYPE : GTSP
        DIMENSION : 3
        GTSP_SETS : 2
        EDGE_WEIGHT_TYPE : CEIL_2D
        NODE_COORD_SECTION
        1 -1 2.5
        3 5.5e+02 0
        2 7 8
        GTSP_SET_SECTION
        1 3 1 -1
        2 2 -1
        EOF
        """;

    [Theory]
    [InlineData("\n", "\r\n")]
    [InlineData(" : ", ":")]
    [InlineData(" ", "\t")]
    [InlineData("_SECTION", "_section:")]
    [InlineData("EOF", "")]
    [InlineData("1 3 1", "1 3\n\n 1")]
    public void Read_WrittenAnotherWay_GivesTheSameProblem(string old, string replacement)
    {
        var instance = GtspReader.Read(FileOf(Text.Replace(old, replacement)));

        Assert.Equal("CEIL_2D", instance.EdgeWeightType);
        Assert.Equal([new Point(-1, 2.5), new Point(7, 8), new Point(550, 0)], instance.Points);
        Assert.Equal(
            [
                [2, 0],
                [1],
            ],
            instance.Sets
        );
    }

    [Theory]
    [InlineData("CEIL_2D", "GEO", 6, "Expected EUC_2D, CEIL_2D or MAX_2D, but found 'GEO'.")]
    [InlineData("DIMENSION : 3\n", "", 6, "DIMENSION must come before this section.")]
    [InlineData("2.5", "2,5", 8, "Expected a y within 100,000,000 of zero, but found '2,5'.")]
    [InlineData("2.5", "NaN", 8, "Expected a y within 100,000,000 of zero, but found 'NaN'.")]
    [InlineData("2 7 8", "1 7 8", 10, "Node 1 already has coordinates.")]
    [InlineData("2 7 8\n", "", 10, "Expected a node number from 1 to 3, but found 'GTSP_SET_SECTION'.")]
    [InlineData("2 2 -1", "2 3 -1", 13, "Node 3 is already in a set.")]
    [InlineData("2 2 -1", "2 -1", 13, "This set has no node.")]
    [InlineData("2 2 -1", "2 0 -1", 13, "Nodes are numbered from 1.")]
    [InlineData(
        "EOF",
        "3 1 -1",
        14,
        "Expected no more nodes or sets than DIMENSION and GTSP_SETS declare, but found '3'."
    )]
    [InlineData("\n2 2 -1\nEOF", "", 12, "The file ends where there should be a set number from 1 to 2.")]
    public void Read_Damaged_NamesTheLineAndCause(string old, string replacement, int line, string message)
    {
        var finding = Assert.Single(
            Assert.Throws<InputException>(() => GtspReader.Read(FileOf(Text.Replace(old, replacement)))).Findings
        );

        Assert.Equal(("three.txt", line, message), (finding.File, finding.Line, finding.Message));
    }

    [Fact]
    public void Read_CutOffAnywhereBeforeItsLastSetEnds_IsRefused()
    {
        for (var length = 0; length < Text.LastIndexOf("-1", StringComparison.Ordinal) + 2; length++)
        {
            Assert.Throws<InputException>(() => GtspReader.Read(FileOf(Text[..length])));
        }
    }

    [Fact]
    public void Recognizes_ByNameOrContent()
    {
        Assert.True(GtspReader.Recognizes(new DesignFile("a.txt", Encoding.Unicode.GetBytes(Text))));
        Assert.True(GtspReader.Recognizes(new DesignFile("a.GTSP", default)));
        Assert.False(GtspReader.Recognizes(FileOf("(kicad_pcb)")));
    }

    private static DesignFile FileOf(string text) => new("three.txt", Encoding.UTF8.GetBytes(text));
}

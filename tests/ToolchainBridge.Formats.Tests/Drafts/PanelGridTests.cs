using ToolchainBridge.Boards;
using static ToolchainBridge.Formats.Tests.Exports;

namespace ToolchainBridge.Formats.Tests.Drafts;

public sealed class PanelGridTests
{
    private const string Pcb = """
        (kicad_pcb (version 20240108) (footprint R (at 0 0) (property Reference R1)
          (pad 1 smd rect (at 0 0) (size 1 1) (layers F.Cu) (net "A")) (pad 2 smd rect (at 10 0) (size 1 1) (layers F.Cu) (net "B"))))
        """;

    [Fact]
    public void Read_GridInTheSettings_RepeatsTheBoardRowByRow()
    {
        var board = Read(
            new PanelSettings
            {
                Columns = 2,
                Rows = 2,
                StepX = 20,
                StepY = -5,
            }
        );

        Assert.Equal("A: R1.1; B: R1.2", board.Wiring());
        Assert.Equal(
            [
                (1, "A", new Point(0, 0)),
                (2, "A@2", new Point(20, 0)),
                (3, "A@3", new Point(0, -5)),
                (4, "A@4", new Point(20, -5)),
            ],
            board.Panel.Whole.Pads.Where(pad => pad.Pin == "1").Select(pad => (pad.Copy, pad.Net, pad.Position))
        );
    }

    [Theory]
    [InlineData(2, 1, "stepX is 8 mm")]
    [InlineData(1, 2, "stepY is 0 mm")]
    public void Read_StepSmallerThanTheBoard_IsAnError(int columns, int rows, string cause) =>
        Assert.Contains(
            cause,
            ErrorOf(() =>
                Read(
                    new PanelSettings
                    {
                        Columns = columns,
                        Rows = rows,
                        StepX = 8,
                    }
                )
            ).Message
        );

    private static Board Read(PanelSettings grid) =>
        DesignReader.Read([FileOf("a.kicad_pcb", Pcb)], [], new InputSettings { Panel = grid }).Board;
}

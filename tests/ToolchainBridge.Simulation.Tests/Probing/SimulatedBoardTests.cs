using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Simulation.Probing;

namespace ToolchainBridge.Simulation.Tests.Probing;

public sealed class SimulatedBoardTests
{
    private static readonly Needle Near = new("A", new Point(0, 0), Sides.Top);
    private static readonly Needle Far = new("A", new Point(20, 0), Sides.Bottom);
    private static readonly Needle Ground = new("G", new Point(1, 6), Sides.Top);

    /// <summary>
    /// A is two pads of 1 mm² and 20 mm of track on two layers. G is two such pads on a pour with a hole.
    /// </summary>
    private static readonly CopperModel Model = new(
        new Board
        {
            Pads = [Pad("A", "1", 0, 0), Pad("A", "2", 20, 0, Sides.Bottom), Pad("G", "3", 1, 6), Pad("G", "4", 9, 14)],
            Copper = new BoardCopper
            {
                Layers = ["top", "bottom"],
                Tracks =
                [
                    new Track("A", 0, 0.5, [new(0, 0), new(10, 0)]),
                    new Track("A", 1, 0.5, [new(10, 0), new(20, 0)]),
                ],
                Vias = [new Via("A", new Point(10, 0), 0.6, 0, 1)],
                Zones = [new Zone("G", 0, Square(0, 5, 10), [Square(4, 9, 2)])],
            },
        }
    );

    [Fact]
    public void GoodBoard_ReadsTheAreaOfEachNetsCopper()
    {
        var board = Make();

        Assert.Equal(Picofarads(12), board.Picofarads(Near), 1e-3);
        Assert.Equal(Picofarads(98), board.Picofarads(Ground), 1e-3);
        Assert.InRange(board.Ohms(Near, Far), 0, 1);
        Assert.Equal(double.PositiveInfinity, board.Ohms(Near, Ground));
    }

    [Fact]
    public void Cut_LeavesEachEndTheCopperOnItsSide()
    {
        var board = Make("cut:A@4.5,0");

        Assert.Equal(Picofarads(3), board.Picofarads(Near), 1e-3);
        Assert.Equal(Picofarads(8.5), board.Picofarads(Far), 1e-3);
        Assert.Equal(double.PositiveInfinity, board.Ohms(Near, Far));
    }

    [Fact]
    public void LoosePin_ReadsItsPadAlone() => Assert.Equal(Picofarads(1), Make("open:U1.3").Picofarads(Ground), 1e-3);

    [Fact]
    public void Short_ReadsBothNetsOnEither()
    {
        var board = Make("short:A,U1.4");

        Assert.Equal(Picofarads(110), board.Picofarads(Near), 1e-3);
        Assert.Equal(Picofarads(110), board.Picofarads(Ground), 1e-3);
        Assert.InRange(board.Ohms(Far, Ground), 0, 1);
    }

    [Fact]
    public void NoTracksInTheExport_JoinsThePadsByStraightOnes()
    {
        var model = new CopperModel(new Board { Pads = Model.Board.Pads }, TestContext.Current.CancellationToken);

        Assert.Equal(Picofarads(2 + (20 * 0.2)), model.Make([], Variation.None, 0).Picofarads(Near), 1e-3);
    }

    [Fact]
    public void Seed_DecidesHowABoardVaries()
    {
        static double Read(int seed) =>
            Model.Make([], new Variation(), (ulong)seed).Picofarads(Ground) / Picofarads(98);
        var readings = Enumerable.Range(0, 100).Select(Read).ToList();

        Assert.Equal(readings[7], Read(7));
        Assert.InRange(readings.Min(), 0.93, 0.96);
        Assert.InRange(readings.Max(), 1.04, 1.07);
    }

    [Theory]
    [InlineData("short:A,A", "two nets")]
    [InlineData("open:U9.1", "no net has a pin U9.1")]
    [InlineData("cut:A@3,7", "no track within 1 mm")]
    [InlineData("cut:A", "not written in a known form")]
    public void BadFault_IsRefused(string fault, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Make(fault)).Message);

    private static double Picofarads(double area) => (area * 0.19036) + 0.05;

    private static SimulatedBoard Make(params string[] faults) =>
        Model.Make(
            [
                .. faults.Select(fault =>
                    CopperFault.Parse(fault, Model.Board with { Nets = [new("A", []), new("G", [])] })
                ),
            ],
            Variation.None,
            0
        );

    private static Point[] Square(double x, double y, double side) =>
        [new(x, y), new(x + side, y), new(x + side, y + side), new(x, y + side)];

    private static Pad Pad(string net, string pin, double x, double y, Sides side = Sides.Top) =>
        new(PadKind.Surface, new Point(x, y))
        {
            Net = net,
            Part = "U1",
            Pin = pin,
            Width = 1,
            Height = 1,
            Copper = side,
            Access = side,
        };
}

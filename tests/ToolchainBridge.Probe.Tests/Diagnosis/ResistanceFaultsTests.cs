using ToolchainBridge.Boards;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Faults;

namespace ToolchainBridge.Probe.Tests.Diagnosis;

public sealed class ResistanceFaultsTests
{
    /// <summary>Each step is two pins of J1, with = between them if it passed and / if it failed.</summary>
    [Theory]
    [InlineData("1=2 2=3 3/4", "J1.4")]
    [InlineData("1/2 2/3 3=4 4=5", "J1.2")]
    [InlineData("1/2 1/3 1/4", "J1.1")]
    [InlineData("1=2 2/3 3=4 4/5", "J1.3 J1.4")]
    [InlineData("1/2", "J1.1 J1.2")]
    [InlineData("1=2 2=3 1/3", "J1.1 J1.3")]
    [InlineData("1=4 1/2 2/3 3/1 2=5 4=6", "J1.2 J1.5; J1.3")]
    public void FailedContinuity_GivesTheFewestOpensAndThePinsCutOff(string results, string expected)
    {
        static TestPad Pin(char pin) => new("A", new Point(pin, 0)) { Part = "J1", Pin = $"{pin}" };
        var steps = results.Split(' ');

        var faults = ResistanceFaults.Of(
            Lines.Data,
            [.. steps.Select(step => new TestStep(Sides.None, 1, Pin(step[0]), Pin(step[2])))],
            [.. steps.Select(step => (bool?)(step[1] == '='))]
        );

        Assert.Equal(expected, string.Join("; ", faults.Select(fault => string.Join(' ', fault.Pins))));
    }

    [Fact]
    public void ThreeNetsThatAllFail_AreOneShortWithTwoGaps()
    {
        static TestStep Step(string net, string other) =>
            new(Sides.None, 1, Lines.Data.PadsOf[net].First(), Lines.Data.PadsOf[other].First());

        var faults = ResistanceFaults.Of(
            Lines.Data,
            [Step("N1", "N3"), Step("N1", "N2"), Step("N2", "N3")],
            [false, false, false]
        );

        Assert.Equal(["N1", "N2", "N3"], Assert.Single(faults).Nets);
        Assert.Equal([2, 2], faults[0].Closest.Select(gap => gap.Distance));
    }

    [Fact]
    public void ShortOnABareBoard_IsPlacedWhereTheTracksComeClosest()
    {
        Track[] tracks =
        [
            new("N0", 0, 0.2, [new(0, 0), new(12, 1.5), new(20, 0)]),
            new("N1", 0, 0.2, [new(0, 2), new(20, 2)]),
        ];
        var board = TestBoards.Of([.. Lines.Board.Pads.Take(4)]) with
        {
            Copper = new BoardCopper { Layers = ["F", "B"], Tracks = tracks },
        };
        var data = Lines.DataOf(board, TestBoards.Quick with { Mode = ProbeMode.BareBoard });

        var fault = Assert.Single(
            ResistanceFaults.Of(data, data.Program, [.. data.Program.Select(step => (bool?)!step.IsIsolation)])
        );

        var gap = Assert.Single(fault.Closest);
        Assert.Equal(0.5, gap.Distance);
        Assert.Contains(new Place("a track of N1 on layer F", "N1", 12, 2, Sides.Top), new[] { gap.From, gap.To });
    }

    [Theory]
    [InlineData("B", 1e7, 1e7, true)]
    [InlineData("B", 1e6, double.PositiveInfinity, null)]
    [InlineData("B", 0, 1e7, false)]
    [InlineData("A", 1e7, 1e7, true)]
    [InlineData("A", 1e7, double.PositiveInfinity, false)]
    [InlineData("A", 0, 1e8, null)]
    public void Passes_IsUnknownWhereTheLimitLiesWithinTheReading(
        string otherNet,
        double atLeast,
        double atMost,
        bool? expected
    ) =>
        Assert.Equal(
            expected,
            new TestStep(Sides.None, 1, new("A", default), new(otherNet, default), 1e7).Passes(atLeast, atMost)
        );
}

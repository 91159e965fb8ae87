using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Tests.Planning;

public sealed class BistPlannerTests
{
    [Fact]
    public void Plan_EveryKindOfNode_GivesEachPinItsRole()
    {
        var plan = TestBoard.Mixed().Plan();

        string Roles(string net) =>
            string.Join(
                ' ',
                plan.Parts.SelectMany(
                    part => part.Pins.Where(pin => pin.Net == net),
                    (part, pin) => $"{part.Part}:{pin.Role}"
                )
            );
        Assert.Equal(["U4", "U1", "U2", "U3"], plan.Parts.Select(part => part.Part));
        Assert.Equal("U1:Receive U2:Drive U3:Receive", Roles("/bus/D0"));
        Assert.Equal("U1:HoldHigh U2:Release", Roles("~{CS}"));
        Assert.Equal("U3:HoldLow", Roles("EN"));
        Assert.Equal("U1:Release U2:Release", Roles("IRQ"));
        Assert.Equal("U2:Freeze", Roles("LED"));
        Assert.Equal(
            ["~{CS} held", "EN held", "IRQ other-driver", "LED not-between-parts", "GND not-between-parts"],
            plan.Nets.Where(net => !net.IsTested).Select(net => $"{net.Name} {net.Exclusion.Code}")
        );
    }

    [Fact]
    public void Plan_AnyBoard_UsesAllFourModesAndPassesAGoodBoardInTwoSteps()
    {
        var plan = TestBoard.Mixed().Plan();

        var modes = plan
            .Steps.Where(step => step.Mode == BistMode.Performance)
            .DistinctBy(step => (step.LocalGenerator is null, step.GlobalMisr));
        Assert.Equal(4, modes.Count());
        Assert.Equal(
            [BistMode.Catastrophic, BistMode.Performance],
            plan.Steps.Where(step => !step.DiagnosisOnly).Select(step => step.Mode)
        );
        Assert.Equal(plan.Steps.Sum(step => step.Cycles) / 50e6, plan.TestSeconds, 1e-9);
    }

    [Fact]
    public void Plan_NoSafeNet_ListsEachWithItsReasonAndInsertsNothing()
    {
        var plan = new TestBoard()
            .Net("X", ["U1", "U2"], barred: true)
            .Net("Y", ["U1>", "U2>"])
            .Net("Z", ["U1<", "U2<"])
            .Plan();

        Assert.Empty(plan.Parts);
        Assert.Equal(
            ["other-driver", "no-driver", "no-driver", "not-between-parts"],
            plan.Nets.Select(net => net.Exclusion.Code)
        );
        Assert.Equal(("Mark U9 quiet.", "bist.no-nets"), (plan.Nets[0].Exclusion.Remedy, plan.Findings.Single().Code));
    }

    [Fact]
    public void Plan_ASelectThatNoPinCanHold_DrivesNothing() =>
        Assert.Equal(
            "cannot-hold",
            new TestBoard().Net("D", ["U1", "U2"]).Net("CS", ["U1<"], held: true).Plan().Nets[0].Exclusion.Code
        );

    [Fact]
    public void Plan_DriverAndKeepSettings_AreObeyed()
    {
        var plan = TestBoard
            .Mixed()
            .Plan(
                new BistSettings
                {
                    Drivers = new Dictionary<string, string> { ["d3"] = "u3" },
                    Keep = ["A0"],
                }
            );

        Assert.StartsWith("U3.", plan.Nets.Single(net => net.Name == "/bus/D3").Driver);
        Assert.DoesNotContain(plan.Parts.SelectMany(part => part.Pins), pin => pin.Net == "A0");
    }

    [Theory]
    [InlineData("A0", "U1", null, "bist.bad-driver")]
    [InlineData("nothing", "U1", null, "bist.unknown-net")]
    [InlineData("A0", "U2", "nothing", "bist.unknown-net")]
    [InlineData("A0", "U2", "~{CS}", "bist.keep-held")]
    public void Plan_AnUnsafeOrUnknownSetting_IsRefused(string net, string driver, string? keep, string code)
    {
        var settings = new BistSettings
        {
            Drivers = new Dictionary<string, string> { [net] = driver },
            Keep = keep is null ? [] : [keep],
        };

        Assert.Equal(
            code,
            Assert.Throws<InputException>(() => TestBoard.Mixed().Plan(settings)).Findings.Single().Code
        );
    }

    [Fact]
    public void Plan_NoProfile_KeepsEveryLimitAndSaysThatItIsFlat()
    {
        var random = new SeededRandom(1);
        for (var trial = 0; trial < 25; trial++)
        {
            var (first, second, limit, partLimit) = (
                1 + random.Next(40),
                1 + random.Next(40),
                1 + random.Next(60),
                1 + random.Next(20)
            );

            var plan = Flat(first, second, limit, partLimit);

            // Once in a period a whole group switches, so the peak is the most that the limits allow.
            Assert.Equal(Math.Min(limit, Math.Min(first, partLimit) + second), plan.Switching.Most);
            Assert.InRange(plan.Parts[0].Switching.Most, 1, partLimit);
            Assert.All(plan.Nets.Where(net => net.IsTested), net =>
                Assert.Equal(net.Activity.Wanted, net.Activity.Achieved, 0.001)
            );
            Assert.Equal("bist.flat-profile", plan.Findings.Single().Code);
        }
    }

    [Fact]
    public void Plan_NoProfileAndDozensOfGroups_StillKeepsEveryLimit()
    {
        var plan = Flat(first: 37, second: 31, limit: 49, partLimit: 1);

        Assert.InRange(plan.Switching.Most, 1, 32);
        Assert.Equal(1, plan.Parts[0].Switching.Most);
    }

    [Fact]
    public void Plan_AProfileOfSomeNets_MatchesThemByNameAndWarnsAboveTheLimit()
    {
        var profile = Profiles.Signed(12, 5, "d");

        var plan = BistPlanner.Plan(
            TestBoard.Mixed().Input() with
            {
                Activity = profile,
                BoardLimit = _ => 4,
            },
            new(),
            Profiles.Library
        );

        Assert.Equal(
            ["bist.lines-matched", "bist.lines-unmatched", "bist.flat-profile", "bist.over-limit"],
            plan.Findings.Select(finding => finding.Code)
        );
        Assert.All(Enumerable.Range(0, 10), line =>
            Assert.Equal(profile.Switching[line], plan.Nets[line].Activity.Achieved, 0.02)
        );
        Assert.Equal(7, plan.Nets.Count(net => net.Activity is { IsAssumed: true }));
        Assert.Equal(2 * 8 * 2, plan.BetweenSegments.Pairs);
    }

    [Theory]
    [InlineData(MisrOrder.Logical, 2, "2 6|10|4 8|12")]
    [InlineData(MisrOrder.Logical, 99, "2 6 10|4 8 12")]
    [InlineData(MisrOrder.Physical, 2, "2 4|6 8|10 12")]
    public void Plan_FaultGroups_FollowTheDriversOrThePins(MisrOrder order, int size, string groups) =>
        Assert.Equal(
            groups.Split('|').Order(),
            Groups(Interleaved(), new BistSettings { Misr = order, FaultGroup = size })
        );

    [Fact]
    public void Plan_PhysicalMisrWithCoordinates_GoesAroundThePackage()
    {
        var input = Interleaved();
        (string Pin, double X, double Y)[] places =
        [
            ("12", 2, 1),
            ("2", 0, 2),
            ("4", -2, 1),
            ("10", -2, -1),
            ("6", 0, -2),
            ("8", 2, -1),
        ];
        var board = input.Board with
        {
            Pads =
            [
                .. places.Select(at => new Pad(PadKind.Surface, new Point(at.X + 50, at.Y))
                {
                    Part = "U3",
                    Pin = at.Pin,
                }),
            ],
        };

        Assert.Equal(
            ["12 2", "4 10", "6 8"],
            Groups(input with { Board = board }, new BistSettings { Misr = MisrOrder.Physical, FaultGroup = 2 })
        );
    }

    private static BistInput Interleaved() =>
        Enumerable
            .Range(0, 6)
            .Aggregate(new TestBoard(), (board, net) => board.Net($"N{net}", [net % 2 == 0 ? "U1>" : "U2>", "U3<"]))
            .Input();

    private static IEnumerable<string> Groups(BistInput input, BistSettings settings) =>
        BistPlanner
            .Plan(input, settings)
            .Parts[^1]
            .Misr.Inputs.GroupBy(each => each.Code, (_, group) => string.Join(' ', group.Select(each => each.Pin)))
            .Order();

    private static BistPlan Flat(int first, int second, int limit, int partLimit)
    {
        var input = new TestBoard().Bus("A", first, "U1>", "U2<").Bus("B", second, "U2>", "U1<").Input();
        return BistPlanner.Plan(
            input with
            {
                BoardLimit = _ => limit,
                PartLimit = (part, _) => part == "U1" ? partLimit : null,
            },
            new()
        );
    }
}

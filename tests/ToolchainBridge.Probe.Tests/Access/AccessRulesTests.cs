using ToolchainBridge.Boards;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests.Access;

public sealed class AccessRulesTests
{
    private static readonly ProbeSettings Assembled = Quick with { Assembled = true };

    private static readonly Part Diamond = new("U9", [])
    {
        Side = Sides.Top,
        Body = [new(0, -5), new(5, 0), new(0, 5), new(-5, 0)],
    };

    [Fact]
    public void Plan_NoUsablePad_GivesTheReason()
    {
        var pad = Pad("A", 1, 2, "U1.3");
        KeepOut[] clamp = [new() { From = new(5, 5), To = new(0, 0) }];

        Assert.Equal("solder-mask: U1.3 is under solder mask", Why(pad with { Access = Sides.None }));
        Assert.Equal("tented-via: the via at (1, 2) is tented", Why(Via("A", 1, 2, Sides.None)));
        Assert.Equal(
            "inner-layer: it has no pad on an outer layer",
            Why(Via("A", 1, 2, Sides.None) with { Copper = Sides.None })
        );
        Assert.Equal(
            "too-small: U1.3 has 0.08 mm of exposed copper, and the prober needs 0.1 mm",
            Why(pad with { Height = 0.08 })
        );
        Assert.Equal("no-ring: U1.3 has no copper around its hole", Why(pad with { Drill = 1, IsRound = true }));
        Assert.Equal("keep-out: U1.3 is in a keep-out area", Why(pad, Quick with { KeepOut = clamp }));
        Assert.Equal("other-side: U1.3 is exposed only on the top", Why(pad, Quick with { Sides = ProbeSides.Bottom }));
        Assert.Equal(
            "vias-not-allowed: only its vias are free of solder mask",
            Why(Via("A", 1, 2), Quick with { Vias = false })
        );
        Assert.StartsWith("no-pad", Why(pad with { Kind = PadKind.Hole }));

        static string Why(Pad pad, ProbeSettings settings = null)
        {
            var plan = Of(pad).Plan(settings);
            Assert.Empty(plan.Routes);
            return $"{plan.Nets[0].Exclusion.Code}: {plan.Nets[0].Exclusion.Reason}";
        }
    }

    [Fact]
    public void Plan_PadOfUnknownSize_IsUsed() =>
        Assert.Single(Of(Pad("A", 0, 0) with { Width = 0, Height = 0 }).Plan().Stops());

    [Fact]
    public void Plan_PartNotYetPlaced_IsLeftOutUnlessTheOutlineIsPlainlyUnfinished()
    {
        var board = Of(Pad("A", 1, 1), Pad("B", 10.2, 5), Pad("C", 30, 5));

        Assert.Equal([null, null, "off-board"], (
                board with
                {
                    Outline =
                    [
                        [new(0, 0), new(10, 10)],
                    ],
                }
            ).Plan().Nets.Select(net => net.Exclusion?.Code));
        Assert.Equal(3, (
                board with
                {
                    Outline =
                    [
                        [new(0, 0), new(2, 2)],
                    ],
                }
            ).Plan().Stops().Count);
    }

    [Fact]
    public void Plan_KeepOutOnOneSide_LeavesTheOther()
    {
        var settings = Quick with
        {
            KeepOut =
            [
                new KeepOut
                {
                    From = new(0, 0),
                    To = new(2, 2),
                    Sides = ProbeSides.Top,
                },
            ],
        };

        Assert.Equal(Sides.Bottom, Of(Pad("A", 1, 1, sides: Sides.Both)).Plan(settings).Nets[0].Sides);
    }

    [Fact]
    public void Plan_Assembled_AvoidsPadsUnderAFittedPart()
    {
        var board = Of(Pad("Under", 1, 1), Pad("Beside", 4, 4), Pad("Through", -1, 1, sides: Sides.Both)) with
        {
            Parts = [Diamond],
        };

        var plan = board.Plan(Assembled);

        Assert.Equal([Sides.Top, Sides.Bottom, Sides.None], plan.Nets.Select(net => net.Sides));
        Assert.Equal("the pad at (1, 1) is under U9", plan.Nets[2].Exclusion.Reason);
        Assert.Equal(3, board.Plan().Stops().Count);
        Assert.Equal(3, (board with { Parts = [Diamond with { IsDnp = true }] }).Plan(Assembled).Stops().Count);
    }

    [Fact]
    public void Plan_AssembledWithNoOutlines_TakesAPartToCoverItsPadsAndSaysSo()
    {
        var plan = Of(Pad("A", 0, 0, "U1.A1"), Pad("B", 4, 4, "U1.E5"), Via("B", 2, 2, Sides.Top), Via("A", 6, 6))
            .Plan(Assembled);

        Assert.Equal(new Point(6, 6), Assert.Single(plan.Stops()).Pad.Position);
        Assert.Equal(["probe.bodies-guessed"], plan.Findings.Select(finding => finding.Code));
    }

    [Theory]
    [InlineData("TP7", "")]
    [InlineData("X7", "Fixture:Test_Point_1mm")]
    public void Plan_Assembled_PrefersATestPointToANearerPad(string reference, string footprint)
    {
        var board = Of(Pad("A", 0, 0), Pad("B", 1, 0), Pad("B", 50, 0, $"{reference}.1"));
        board = board with { Parts = [board.Parts[0] with { Footprint = footprint }] };

        Assert.Equal(100, board.Plan(Assembled).Routes[0].Cost.Length);
        Assert.Equal(2, board.Plan().Routes[0].Cost.Length);
    }

    [Fact]
    public void Plan_SeveralNetsLeftOutAlike_WarnsOnceAndNotForLonePins()
    {
        string[] nets = ["A", "A", "B", "B", "Lone"];
        var board = Of([.. nets.Select((net, i) => Pad(net, i, 0, $"U1.{i}") with { Access = Sides.None })]);

        Assert.Equal(
            "2 nets are not probed, such as A: U1.0 is under solder mask.",
            Assert.Single(board.Plan().Findings).Message
        );
    }
}

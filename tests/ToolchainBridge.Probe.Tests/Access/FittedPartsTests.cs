using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using static ToolchainBridge.Probe.Tests.TestBoards;

namespace ToolchainBridge.Probe.Tests.Access;

public sealed class FittedPartsTests
{
    private static readonly ProbeSettings Assembled = Quick with { Assembled = true };

    /// <summary>
    /// The lands span 2.4 mm. A 0603 is 1.68 mm long at most, and the longest chip that they could carry 2.1 mm.
    /// </summary>
    [Theory]
    [InlineData("R1", "R_0603_1608Metric", 1.02)]
    [InlineData("D1", "LED_0603", 1.02)]
    [InlineData("C1", "", 1.125)]
    public void Plan_ChipPart_IsTouchedOnTheFreeEndsOfItsLands(string reference, string footprint, double x)
    {
        var stops = Chip(reference, footprint).Plan(Assembled).Stops();

        Assert.Equal(
            [new Point(-x, 0), new Point(x, 0)],
            stops.Select(stop => stop.Pad.Position).OrderBy(place => place.X)
        );
    }

    [Theory]
    [InlineData("L1", "L_Shielded")]
    [InlineData("Y1", "Crystal")]
    public void Plan_OtherPartWithTwoLands_IsNotTouched(string reference, string footprint) =>
        Assert.Empty(Chip(reference, footprint).Plan(Assembled).Stops());

    [Fact]
    public void Plan_NetWithAnOpenVia_SparesTheChip()
    {
        var board = Chip("R1", "");

        var stops = (board with { Pads = [.. board.Pads, Via("A", -50, 0)] }).Plan(Assembled).Stops();

        Assert.Equal(PadKind.Via, stops.Single(stop => stop.Net == "A").Pad.Kind);
    }

    [Theory]
    [InlineData(1.27, null, 0)]
    [InlineData(0.8, 1.27, 0)]
    [InlineData(1.27, 1.27, 2)]
    public void Plan_LeadsOutsideTheBody_AreTouchedOnlyAtThePitchThatIsAllowed(
        double pitch,
        double? allowed,
        int touched
    )
    {
        Pad Lead(string net, double y, string pin) => Pad(net, 3, y, pin) with { Width = 2, Height = 0.5 };
        var board = With(Of(Lead("A", 0, "U1.1"), Lead("B", pitch, "U1.2")), "U1", "", halfWidth: 2.5);

        var plan = board.Plan(Assembled with { LeadPitch = allowed });

        Assert.Equal(Enumerable.Repeat(3.875, touched), plan.Stops().Select(stop => stop.Pad.Position.X));
        Assert.Equal(2 - touched, plan.Nets.Count(net => net.Exclusion?.Code == "lead"));
    }

    /// <summary>
    /// The via is 1 mm from the body. At 10 degrees, the needle needs that much beside a part of 5.1 mm.
    /// </summary>
    [Theory]
    [InlineData("CP_Elec_4x3.9", 0, null, 3.9)]
    [InlineData("Capacitor_SMD:CP_Elec_6.3x7.7", 0, null, 7.7)]
    [InlineData("Heatsink_W5mm_H12mm", 0, null, 12)]
    [InlineData("L_7.3x7.3x4.5mm", 0, null, 4.5)]
    [InlineData("QFN50P500X500X100-33N", 0, null, 1)]
    [InlineData("CAPAE660X800N", 0, null, 8)]
    [InlineData("CP_Elec_4x3.9", 9, null, 9)]
    [InlineData("CP_Elec_6.3x7.7", 9, 2.0, 2)]
    public void Plan_ViaBesideAPart_NeedsMoreRoomTheTallerThePartIs(
        string footprint,
        double exported,
        double? set,
        double height
    )
    {
        var board = With(Of(Pad("A", 0, 0, "U1.1"), Via("A", 3, 0, Sides.Top)), "U1", footprint, halfWidth: 2);
        var heights = set is { } value ? new Dictionary<string, double> { ["U*"] = value } : [];

        var plan = (board with { Parts = [board.Parts[0] with { Height = exported }] }).Plan(
            Assembled with
            {
                Heights = heights,
            }
        );

        Assert.Equal(new TallestPart(Sides.Top, "U1", height), Assert.Single(plan.TallestParts));
        Assert.Equal(height > 5.1 ? "near-part" : null, plan.Nets[0].Exclusion?.Code);
    }

    [Theory]
    [InlineData("J1", "near-part")]
    [InlineData("U1", null)]
    public void Plan_PartOfUnknownHeight_IsTakenToBeTallIfItIsAConnector(string reference, string? code)
    {
        var board = With(Of(Pad("A", 0, 0, $"{reference}.1"), Via("A", 3, 0, Sides.Top)), reference, "", halfWidth: 2);

        Assert.Equal(code, board.Plan(Assembled).Nets[0].Exclusion?.Code);
    }

    [Fact]
    public void Plan_HeightOfAPartThatIsNotThere_Warns()
    {
        var plan = Chip("R1", "").Plan(Assembled with { Heights = new Dictionary<string, double> { ["r1"] = 1 } });

        Assert.Equal(
            "probe.heights",
            Assert.Single(plan.Findings, finding => finding.Code == "probe.unknown-part").Setting
        );
    }

    private static Board Chip(string reference, string footprint)
    {
        Pad Land(string net, double x, int pin) =>
            Pad(net, x, 0, $"{reference}.{pin}") with
            {
                Width = 0.8,
                Height = 0.9,
            };
        return With(Of(Land("A", -0.8, 1), Land("B", 0.8, 2)), reference, footprint, halfWidth: 1.5);
    }

    private static Board With(Board board, string reference, string footprint, double halfWidth)
    {
        var part = board.Parts.Single(part => part.Reference == reference);
        return board with
        {
            Parts =
            [
                part with
                {
                    Footprint = footprint,
                    Side = Sides.Top,
                    Body = default(Box).Grown(halfWidth).Corners,
                },
            ],
        };
    }
}

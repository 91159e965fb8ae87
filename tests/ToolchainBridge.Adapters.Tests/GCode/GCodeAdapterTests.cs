using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Adapters.GCode;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;
using static ToolchainBridge.Adapters.Tests.HandMadeDesign;

namespace ToolchainBridge.Adapters.Tests.GCode;

public sealed class GCodeAdapterTests
{
    [Theory]
    [InlineData("Grbl", "G94|G21|G90|G0 Z12|G0 X1 Y2|G1 Z-0.2 F100|G4 P0|M100|G21|G90|G0 Z12|G0 X1 Y2|M2")]
    [InlineData("Linuxcnc", "G94|G61|G21|G90|G0 Z12|G0 X1 Y2|G1 Z-0.2 F100|G4 P0|M100|G21|G90|G0 Z12|G0 X1 Y2|M2")]
    [InlineData(
        "Marlin",
        "G21|G90|G0 Z12 F18000|G0 X1 Y2 F18000|G1 Z-0.2 F100|M400|M100|G21|G90|G0 Z12 F18000|G0 X1 Y2 F18000|M400"
    )]
    public void Write_Dialect_WaitsForTheProbeAndEndsAsThatControllerNeeds(string dialect, string expected)
    {
        var options = Measuring with { Measure = ["M100"], Dialect = Enum.Parse<GCodeDialect>(dialect) };

        Assert.Equal(expected.Split('|'), Statements(Write(Of(Via("A", 1, 2)), options).Single()));
    }

    [Fact]
    public void Write_Fiducials_AreVisitedAtSafeHeightOnlyWhenThereAreLinesForThem()
    {
        var mark = new Fiducial(Surface(null, "FID1", null, 3, 4), Sides.Top, new Point(3, 4));
        var marked = TwoPads with
        {
            Probe = TwoPads.Probe with { Fiducials = [mark, mark with { Side = Sides.Bottom }] },
        };
        var aligning = Measuring with { Align = ["M101 P{step} Q{y}"] };

        Assert.Contains("; Fiducial 1 FID1 at X3 Y4", Write(marked, Measuring).Single().Lines());
        Assert.Equal(Statements(Write(TwoPads, Measuring).Single()), Statements(Write(marked, Measuring).Single()));
        Assert.Equal(
            ["G0 Z12", "G0 X3 Y4", "M101 P1 Q4", "G21", "G90", "G0 Z12", "G0 X10.5 Y0"],
            Statements(Write(marked, aligning).Single())[2..9]
        );
    }

    [Fact]
    public void Write_SkippedCopy_LeavesItsStepsOutAndKeepsTheOthersNumbers()
    {
        var panel = Of(Via("A", 1, 2), Via("A@2", 21, 2) with { Copy = 2 });

        var lines = Statements(
            Write(panel, Measuring with { Measure = ["M100 P{step} Q{copy}"], SkipCopies = [1] }).Single()
        );

        Assert.Equal(["M100 P2 Q2"], lines.Where(line => line.StartsWith("M100", StringComparison.Ordinal)));
    }

    [Fact]
    public void Write_PartTallerThanTheLift_IsRefused()
    {
        DesignResults WithPart(double height) =>
            TwoPads with
            {
                Probe = TwoPads.Probe with { TallestParts = [new(Sides.Top, "C1", height)] },
            };

        Assert.Equal("gcode.too-low", Refusal(WithPart(12.5), Measuring));
        Assert.Single(Write(WithPart(11), Measuring));
    }

    private static readonly GCodeOptions Measuring = new()
    {
        SafeZ = 12,
        ProbeZ = -0.2,
        Measure = ["G4 P0.1", "M100 P{step} Q{x}"],
    };
    private static readonly DesignResults TwoPads = Of(Surface("+5V", "U1", "1", 10.5, -0.00001), Via("GND", 20, 30));

    [Fact]
    public void Write_MeasuringStep_LiftsFirstAndAfterEveryPad()
    {
        var file = Write(TwoPads, Measuring).Single();

        Assert.Equal("probe-top.gcode", file.Name);
        Assert.Equal(
            [
                "G21",
                "G90",
                "G0 Z12",
                "G0 X10.5 Y0",
                "G1 Z-0.2 F100",
                "G4 P0.1",
                "M100 P1 Q10.5",
                "G21",
                "G90",
                "G0 Z12",
                "G0 X20 Y30",
                "G1 Z-0.2 F100",
                "G4 P0.1",
                "M100 P2 Q20",
                "G21",
                "G90",
                "G0 Z12",
                "G0 X10.5 Y0",
                "M2",
            ],
            Statements(file)
        );
    }

    [Fact]
    public void Write_NoMeasuringStep_IsADryRunThatNeverLowers()
    {
        var file = Write(TwoPads, Measuring with { Measure = [] }).Single();

        Assert.Equal("dry-run-top.gcode", file.Name);
        Assert.Equal(["G21", "G90", "G0 Z12", "G0 X10.5 Y0", "G0 X20 Y30", "G0 X10.5 Y0", "M2"], Statements(file));
    }

    [Fact]
    public void Write_StartLinesHomeAndFeed_StillLiftsBeforeAndAfterThem()
    {
        var results = TwoPads with
        {
            Probe = TwoPads.Probe with { Machine = new ProbeMachine { Home = new Point(1, 2) } },
        };

        var statements = Statements(
            Write(results, Measuring with { Start = ["G91"], End = ["M400"], TravelFeed = 3000 }).Single()
        );

        Assert.Equal(
            ["G21", "G90", "G0 Z12 F3000", "G91", "G21", "G90", "G0 Z12 F3000", "G0 X10.5 Y0 F3000"],
            statements[..8]
        );
        Assert.Equal(["G0 Z12 F3000", "G0 X1 Y2 F3000", "M400"], statements[^3..]);
    }

    [Fact]
    public void Write_BottomMirroredInInches_GoesToTheMachinesPlaceInMillimetres()
    {
        var pad = Surface("A", "U1", "1", 25.4, 0, Sides.Bottom);
        var route = new ProbeRoute(
            Sides.Bottom,
            [new ProbeStop("A", pad, new Point(-25.4, 0))],
            new RouteCost(0, 0, 0)
        );
        var plan = new ProbePlan
        {
            Routes = [route],
            Frame = new ProbeFrame { MirrorBottom = true, Units = LengthUnit.Inch },
        };

        var file = Write(Of(pad) with { Probe = plan }, Measuring).Single();

        Assert.Equal("probe-bottom.gcode", file.Name);
        Assert.Equal(["G21", "G90", "G0 Z12", "G0 X-25.4 Y0"], Statements(file)[..4]);
    }

    [Theory]
    [InlineData(true, "; Assembled board")]
    [InlineData(false, "; BARE BOARD ONLY: stops may lie under parts")]
    public void Write_Header_SaysWhetherPartsMayBeFitted(bool assembled, string line) =>
        Assert.Contains(
            line,
            Write(TwoPads with { Probe = TwoPads.Probe with { Assembled = assembled } }, Measuring).Single().Lines()
        );

    [Fact]
    public void Write_BottomNotMirrored_IsRefused() =>
        Assert.Equal("gcode.bottom-not-mirrored", Refusal(Of(Surface("A", "U1", "1", 1, 1, Sides.Bottom)), Measuring));

    [Fact]
    public void Write_TwoProbes_IsRefused() =>
        Assert.Equal("gcode.two-probes", Refusal(WithNets("A", "A").Paired(), Measuring));

    [Fact]
    public void Write_Limits_RefuseOnlyARouteThatLeavesThem()
    {
        var limits = new TravelLimits
        {
            MinX = 0,
            MinY = -1,
            MaxX = 20,
            MaxY = 30,
        };

        Assert.Single(Write(TwoPads, Measuring with { Limits = limits }));
        Assert.Equal("gcode.outside-limits", Refusal(TwoPads, Measuring with { Limits = limits with { MaxY = 29 } }));
    }

    [Fact]
    public void Write_NamesThatControllersObeyInComments_LoseThoseCharacters() =>
        Assert.Contains(
            "; Step 1 __RESET____MSG___G0_Z-9 U1.1",
            Write(WithNets("~{RESET}!?(MSG)*\nG0 Z-9"), Measuring).Single().Lines()
        );

    [Theory]
    [InlineData(null, "M0", "ProbeZ")]
    [InlineData(12.0, "M0", "ProbeZ")]
    [InlineData(15.0, "M0", "ProbeZ")]
    [InlineData(0.0, "M118 {net}", "Measure")]
    [InlineData(0.0, "M0\nG0 X1", "Measure")]
    public void Validate_UnsafeOptions_NamesTheOneAtFault(double? probeZ, string measure, string member)
    {
        var options = Measuring with { ProbeZ = probeZ, Measure = [measure] };

        Assert.Equal([member], options.Validate(new ValidationContext(options)).SelectMany(fault => fault.MemberNames));
    }

    [Theory]
    [InlineData("Grbl", 0.1, "G4 P0.1")]
    [InlineData("Linuxcnc", 2, "G4 P2")]
    [InlineData("Marlin", 0.07, "G4 P70")]
    [InlineData("Marlin", 0.0004, "G4 P1")]
    public void Write_Dwell_IsInTheDialectsUnitBeforeTheMeasurement(string dialect, double seconds, string expected)
    {
        var options = Measuring with
        {
            Measure = ["M100"],
            Dwell = seconds,
            Dialect = Enum.Parse<GCodeDialect>(dialect),
        };

        var lines = Statements(Write(TwoPads, options).Single());

        Assert.Equal([expected, "M100"], lines.SkipWhile(line => line != "G1 Z-0.2 F100").Skip(1).Take(2));
    }

    [Theory]
    [InlineData(null, 0.1, "M100", "Dialect")]
    [InlineData(null, null, "G4 P0.1", "")]
    [InlineData("Grbl", null, "G4 P0.1", "")]
    [InlineData("Marlin", null, "G4 P0.1", "Measure")]
    [InlineData("Marlin", 0.1, "G4 P100", "")]
    [InlineData("Marlin", null, "G4 S0.1", "")]
    public void Validate_DwellInDoubt_NamesTheOptionAtFault(
        string? dialect,
        double? dwell,
        string measure,
        string member
    )
    {
        var options = Measuring with
        {
            Measure = [measure],
            Dwell = dwell,
            Dialect = dialect is null ? null : Enum.Parse<GCodeDialect>(dialect),
        };

        Assert.Equal(
            member,
            string.Concat(options.Validate(new ValidationContext(options)).SelectMany(fault => fault.MemberNames))
        );
    }

    private static List<OutputFile> Write(DesignResults results, GCodeOptions options) =>
        [.. new GCodeAdapter().Write(results, options, default)];

    private static string Refusal(DesignResults results, GCodeOptions options) =>
        Assert.Throws<InputException>(() => Write(results, options)).Findings.Single().Code;

    private static string[] Statements(OutputFile file) => [.. file.Lines().Where(line => line[0] != ';')];
}

using System.ComponentModel.DataAnnotations;
using System.Text;
using ToolchainBridge.Adapters.ProbeCsv;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Tests.ProbeCsv;

public sealed class ProbeCsvAdapterTests
{
    [Fact]
    public void Write_Panel_GivesItsFiducialsItsCopiesAndTheCopyOfEachStep()
    {
        Pad[] first = [Land, Land with { Pin = "A2", Position = new(5, 0) }];
        var second = first.Select(pad =>
            pad with
            {
                Net = "+5V@2",
                Part = "U1@2",
                Copy = 2,
                Position = pad.Position with { Y = 20 },
            }
        );
        var mark = new Pad(PadKind.Surface, new(-9, 30))
        {
            Copy = 0,
            Width = 1,
            IsRound = true,
            Copper = Sides.Top,
            Access = Sides.Top,
        };
        BoardCopy[] copies = [new(default(Point)), new(new Point(0, 20)) { Rotation = 180 }];
        var board = new Board
        {
            Pads = first,
            Panel = new Panel(new Board { Pads = [.. first, .. second, mark] }, copies),
        };

        var files = Write(board, new ProbeCsvOptions(), new ProbeSettings { Mode = ProbeMode.BareBoard });

        Assert.Equal("side,part,x_mm,y_mm,width_mm,copy\ntop,,-9.0000,30.0000,1.0000,0\n", files["fiducials.csv"]);
        Assert.EndsWith("\n2,0.0000,20.0000,180.000,0\n", files["panel.csv"]);
        Assert.Matches(@"(?m)^step,.*,copy,copy2$", files["program.csv"]);
        Assert.Matches(@"(?m)^.,continuity,[^,]*5V@2,.*,2,2$", files["program.csv"]);
    }

    private static readonly Pad Land = new(PadKind.Surface, new(-2.54, 1.27))
    {
        Net = "+5V",
        Part = "U1",
        Pin = "A1",
        Access = Sides.Top,
    };

    private static readonly Pad[] Pads =
    [
        Land with
        {
            Width = 0.5,
            Height = 1,
        },
        new(PadKind.Via, new(27.46, 1.27)) { Net = "=A1", Access = Sides.Top },
        Land with
        {
            Net = "MASKED",
            Pin = "A2",
            Copper = Sides.Top,
            Access = Sides.None,
        },
    ];

    [Fact]
    public void Write_Defaults_GivesTheContractsColumnsInTheBoardsFrame()
    {
        var files = Write(Pads, new ProbeCsvOptions());

        Assert.Equal(
            "step,net,part,pin,x_mm,y_mm\n1,+5V,U1,A1,-2.5400,1.2700\n2,'=A1,VIA,,27.4600,1.2700\n",
            files["route-top.csv"]
        );
        Assert.Equal("step,net,part,pin,x_mm,y_mm\n", files["route-bottom.csv"]);
        Assert.Equal("side,stops,length_mm,move_s,total_s\ntop,2,60.0000,0.200,0.248\n", files["test-time.csv"]);
        Assert.Equal(
            "net,code,reason,remedy\nMASKED,solder-mask,U1.A2 is under solder mask,Open the solder mask over it.\n",
            files["unprobed.csv"]
        );
    }

    [Fact]
    public void Write_WithOptions_FollowsThem()
    {
        var options = new ProbeCsvOptions
        {
            Separator = ";",
            DecimalMark = ",",
            Units = LengthUnit.Inch,
            Columns = [ProbeCsvColumn.Y, ProbeCsvColumn.X, ProbeCsvColumn.Side, ProbeCsvColumn.Width],
        };

        Assert.Equal(
            "y_in;x_in;side;width_in\n0,05000;-0,10000;top;0,01969\n",
            Write(Pads[..1], options)["route-top.csv"]
        );
    }

    [Fact]
    public void Write_DesignHasAFrame_UsesItUnlessToldNotTo()
    {
        var settings = new ProbeSettings
        {
            Frame = new ProbeFrame { Origin = new(-27.94, 1.27), Units = LengthUnit.Inch },
        };

        Assert.EndsWith("x_in,y_in\n1,+5V,U1,A1,1.00000,0.00000\n", Write([Land], new(), settings)["route-top.csv"]);
        Assert.EndsWith(
            "y_mm\n1,+5V,U1,A1,-2.5400,1.2700\n",
            Write([Land], new() { Frame = ProbeCsvFrame.Board }, settings)["route-top.csv"]
        );
    }

    [Fact]
    public void Write_TwoProbes_AddsTheRightProbesColumns() =>
        Assert.Equal(
            "step,net,part,pin,x_mm,y_mm,part2,pin2,x2_mm,y2_mm,step_aside\n"
                + "1,+5V,U1,A1,-2.5400,1.2700,C1,1,4.0000,5.0000,0\n",
            Write(
                [Land with { Part = "C1", Pin = "1", Position = new(4, 5) }, Land],
                new(),
                new() { Mode = ProbeMode.TwoProbes }
            )["route-top.csv"]
        );

    [Fact]
    public void Write_NoCoordinates_WritesNothing() => Assert.Empty(Write([], new ProbeCsvOptions()));

    [Fact]
    public void Options_ThatCannotWork_AreRefused()
    {
        ProbeCsvOptions[] bad =
        [
            new() { DecimalMark = "," },
            new() { Separator = "\"" },
            new() { Separator = "" },
            new() { Columns = [] },
            new() { Columns = [ProbeCsvColumn.X, ProbeCsvColumn.X] },
        ];

        Assert.All(bad, options => Assert.False(IsValid(options)));
        Assert.True(IsValid(new ProbeCsvOptions { Separator = "\t", DecimalMark = "," }));

        static bool IsValid(ProbeCsvOptions options) =>
            Validator.TryValidateObject(options, new(options), null, validateAllProperties: true);
    }

    private static Dictionary<string, string> Write(
        Pad[] pads,
        ProbeCsvOptions options,
        ProbeSettings settings = null
    ) => Write(new Board { Pads = pads }, options, settings);

    private static Dictionary<string, string> Write(Board board, ProbeCsvOptions options, ProbeSettings settings)
    {
        var plan = ProbePlanner.Plan(BoardParts.Of(board), settings ?? new ProbeSettings(), new ProbeMachine());
        return new ProbeCsvAdapter()
            .Write(new DesignResults("d", board, new ScanPlan(), plan, new BistPlan(), []), options, default)
            .ToDictionary(file => file.Name, file => Encoding.UTF8.GetString(file.Content.Span));
    }
}

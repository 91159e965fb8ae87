using System.Text;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Activity;

namespace ToolchainBridge.Formats.Tests.Activity.Vcd;

public sealed class VcdReaderTests
{
    private const string Header = """
        $date today $end $timescale 1ns $end
        $scope module tb $end
        $var reg 1 ! clk $end
        $var wire 2 " d [1:0] $end
        $var wire 1 $ we $end
        $var integer 32 % i [31:0] $end
        $var real 64 & volts $end
        $scope module dut $end
        $var wire 1 ! clk $end
        $var wire 3 # up [0:2] $end
        $var wire 1 a bits [1] $end
        $var wire 1 b bits [0] $end
        $upscope $end $upscope $end
        $enddefinitions $end

        """;

    [Fact]
    public void Read_NoSignalsNamed_TakesTheNetsInTheClocksScope()
    {
        var read = Read(Dump("b0 \" 0$", "b1 \" r1.5 &", "b10 \" 1$", "b11 \" $comment 0$ $end", ""));

        Assert.Equal(["d[0]", "d[1]", "we"], read.Profile.Lines);
        Assert.Equal([0.75, 0.25, 0.25], read.Profile.Switching);
        Assert.Equal([0.25, 0.25, 0.25], read.Profile.Together[1]);
        Assert.Equal((4, "activity.few-cycles"), (read.Cycles, read.Findings.Single().Code));
    }

    [Fact]
    public void Read_BusesMappedToNets_NumbersTheirBitsAsDeclared()
    {
        var read = Read(
            Dump("b0 # 0a 0b b0 \"", "b100 # 1a"),
            ("up", "U{bit}"),
            ("tb.dut.bits", null),
            ("d[1]", "~{D}")
        );

        Assert.Equal(["U0", "U1", "U2", "bits[0]", "bits[1]", "~{D}"], read.Profile.Lines);
        Assert.Equal([1, 0, 0, 0, 1, 0], read.Profile.Switching);
    }

    [Fact]
    public void Read_UnknownLevels_KeepTheLastOneAndAreReported()
    {
        var read = Read(Dump("bx \" z$", "b0 \"", "bz \"", "b0 \"", "bZ1 \""));

        Assert.Equal(["d[0]", "d[1]"], read.Profile.Lines);
        Assert.Equal([0.25, 0], read.Profile.Switching);
        Assert.Equal(
            ["activity.never-known", "activity.unknown-levels", "activity.few-cycles"],
            read.Findings.Select(finding => finding.Code)
        );
    }

    [Fact]
    public void Read_ChangesAtTheEdgeAndGlitchesBetweenEdges_AreSeenAsAFlipFlopWould() =>
        Assert.Equal(
            [0],
            Read(Header + "#0 0! 0$ #1 1! #2 1$ #3 0$ 0! #4 1$ #4 1! #5 0! 0$ #6 1!\n", ("we", null)).Profile.Switching
        );

    [Fact]
    public void Read_AGapInDumping_IsNotACycle()
    {
        var read = Read(
            Header + "#0 0! 0$ #1 1! #2 0! #3 1! #4 $dumpoff x! x$ $end #9 $dumpon 0! 1$ $end #10 1! #11 0! #12 1!\n",
            ("we", null)
        );

        Assert.Equal((2, 0), (read.Cycles, read.Profile.Switching[0]));
    }

    [Theory]
    [InlineData("b1")]
    [InlineData("b1 \"")]
    [InlineData("#")]
    [InlineData("1")]
    public void Read_ADumpCutOffInAWord_UsesTheRest(string tail) =>
        Assert.Equal([1], Read(Dump("0$", "1$") + tail, ("we", null)).Profile.Switching);

    [Fact]
    public void Read_NoFinalLineEnd_KeepsTheLastEdge() =>
        Assert.Equal(1, Read(Dump("0$", "1$").TrimEnd(), ("we", null)).Cycles);

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public void Read_ALongDumpSavedOnWindows_IsReadAcrossEveryBuffer(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        var text = Dump([.. Enumerable.Range(0, 40_001).Select(cycle => $"b{cycle % 4:b} \" 0$")])
            .ReplaceLineEndings("\r\n");
        using var content = new MemoryStream([.. encoding.Preamble, .. encoding.GetBytes(text)]);

        Assert.Equal(
            [1, 0.5, 0],
            ActivityReader.Read("a.vcd", content, new ActivityOptions("clk", [], "", "")).Profile.Switching
        );
    }

    [Theory]
    [InlineData(null, "we", "Name it in --clock. The dump has tb.clk")]
    [InlineData("d", "we", "a one-bit clock signal")]
    [InlineData("clock", "we", "no signal 'clock', which --clock names")]
    [InlineData("we", "d", "tb.we has fewer than two rising edges")]
    [InlineData("clk", "volts", "no signal 'volts', which --signal names")]
    [InlineData("clk", "d", "Put {bit} in")]
    [InlineData("clk", "d[0]", "x or z throughout")]
    public void Read_WrongOptions_SaysWhatToChange(string? clock, string signal, string message)
    {
        var options = new ActivityOptions(clock, [(signal, clock == "clk" ? "N" : null)], "--clock", "--signal");

        Assert.Contains(message, Assert.Throws<InputException>(() => Read(Dump("0$", "1$"), options)).Message);
    }

    [Theory]
    [InlineData("$scope module a $end\n$var wire", "a.vcd:2: The dump ends before $enddefinitions.")]
    [InlineData("$scope module a $end\n$var wire ! x $end\n", "a.vcd:2: A $var needs")]
    [InlineData("$scope module a $end\nhello\n", "a.vcd:2: A keyword")]
    [InlineData(Header + "#0\nhello?\n7!\n", "a.vcd:17: '7!' is not a value")]
    [InlineData(Header + "b12 \"\n", "a.vcd:15: '12' is not a value")]
    public void Read_ADamagedDump_NamesTheLine(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Read(text)).Message);

    [Fact]
    public void Read_ADumpOfIcarusVerilog_GivesTheActivityOfItsCounter()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(
            folder["tb.v"],
            """
            module tb;
              reg clk = 0;
              reg [3:0] count = 0;
              wire [1:0] bus = count[0] ? count[3:2] : 2'bz;
              always @(posedge clk) count <= count + 1;
              initial begin $dumpfile("tb.vcd"); $dumpvars; repeat (2 * 1601) #5 clk = ~clk; $finish; end
            endmodule
            """
        );
        Assert.Equal(0, OutsideProgram.Require("iverilog").Run(folder.Path, "-o", "tb", "tb.v").ExitCode);
        Assert.Equal(0, OutsideProgram.Require("vvp").Run(folder.Path, "-n", "tb").ExitCode);

        var (profile, cycles, _) = Read(File.ReadAllText(folder["tb.vcd"]), ("count", "C{bit}"), ("bus", "B{bit}"));

        Assert.Equal(1600, cycles);
        Assert.Equal([1, 0.5, 0.25, 0.125, 0.249375, 0.124375], profile.Switching);
        Assert.Equal([0.25, 0.25, 0.25, 0.125, 0, 0], profile.Together[2]);
    }

    /// <summary>A dump with some changes before each rising edge.</summary>
    private static string Dump(params string[] cycles) =>
        Header
        + string.Concat(cycles.Select((changes, cycle) => $"#{2 * cycle}\n0!\n{changes}\n#{(2 * cycle) + 1}\n1!\n"));

    private static ActivityFile Read(string text, params (string, string?)[] signals) =>
        Read(text, new ActivityOptions("clk", signals, "", ""));

    private static ActivityFile Read(string text, ActivityOptions options) =>
        ActivityReader.Read("a.vcd", new MemoryStream(Encoding.UTF8.GetBytes(text)), options);
}

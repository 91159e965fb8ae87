using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Tests.Chains;

public sealed class BypassedPartTests
{
    /// <summary>U1, then U2 with no BSDL file. Both are on net A, and only U1 and a header on net B.</summary>
    private static Sketch WithoutFile(DeviceSettings? settings = null)
    {
        var sketch = new Sketch()
            .Device("U1", "B:A", "B:B")
            .Device("U2", "B:A", "B:", "B:", "B:", "B:", "B:")
            .Part("J2", "", "B");
        sketch.Files.RemoveAt(1);
        return sketch.With(all =>
            all with
            {
                Devices = new Dictionary<string, DeviceSettings>
                {
                    ["U2"] = settings ?? new() { InstructionLength = 6 },
                },
            }
        );
    }

    [Fact]
    public void Plan_InstructionLength_BringsThePartInWithOnlyOnesLoaded()
    {
        var chain = Assert.Single(WithoutFile().Plan().Chains);
        var loads = chain
            .Tests.SelectMany(test => test.Steps)
            .Where(step => step.Register == ScanRegister.Instruction)
            .ToList();

        Assert.Equal(["U1", "U2"], chain.Order());
        Assert.All(loads, load => Assert.Equal("111111", load.Tdi[^10..^4]));
        Assert.All(loads, load => Assert.StartsWith("10XXXX10XX", load.Tdo));
        Assert.Empty(chain.FixtureNotes);
    }

    [Fact]
    public void Plan_InstructionLength_ReadsNoDataRegisterAfterResetAndStillChecksTheOthersIdCodes()
    {
        var sketch = WithoutFile();
        var bsdl = sketch.Files[0];
        sketch.Files[0] = bsdl with { Opcodes = bsdl.Opcodes.Append(new("IDCODE", ["0010"])).ToDictionary() };

        var steps = sketch.Plan().Chains[0].Infrastructure;

        Assert.Equal(ScanRegister.Instruction, steps[0].Register);
        Assert.Equal("1111110100", steps.Single(step => step.Purpose == "load IDCODE").Tdi);
        Assert.StartsWith(
            "0" + string.Concat(bsdl.IdCode!.Reverse()),
            steps.Single(step => step.Purpose == "IDCODE").Tdo
        );
    }

    [Fact]
    public void Plan_PinsOfABypassedPart_AreThoseOfAPartWithNoScan()
    {
        var plan = WithoutFile().Plan();

        Assert.Equal(("", "01"), (plan.Driven("A"), plan.Driven("B")));
        Assert.Equal("U2", Assert.Single(plan.UnknownParts).Part);
        Assert.Equal("01", WithoutFile().Role("*", PartRole.Quiet).Plan().Driven("A"));
        Assert.Equal("", WithoutFile().Role("U*", PartRole.Unfitted).Plan().Driven("A"));
    }

    [Fact]
    public void Plan_TapPinsCannotBeTold_NeedsTheChainListed()
    {
        var sketch = WithoutFile().Rewire("U2", 3, "K2").Rewire("U2", 4, "M2").Part("U7", "", "TCK", "TMS", "K2", "M2");

        Assert.Empty(sketch.Plan().Chains);
        Assert.Contains(sketch.Plan().Findings, finding =>
            finding is { Part: "U2", Remedy: "List its chain under scan.chains." }
        );

        IReadOnlyList<string> order = ["U1", "U2"];
        var chain = Assert.Single(sketch.With(settings => settings with { Chains = [order] }).Plan().Chains);
        Assert.Equal(order, chain.Order());
        Assert.StartsWith("Check that U2 is in the chain", Assert.Single(chain.FixtureNotes));
    }

    [Fact]
    public void Plan_BothAFileAndALength_IsAnError()
    {
        var sketch = WithoutFile(new() { InstructionLength = 6, Bsdl = new FileNames(["CHIP_U1_X.bsd"]) });

        Assert.Equal(
            "scan.devices.U2.instructionLength",
            Assert.Throws<InputException>(sketch.Plan).Findings[0].Setting
        );
    }

    [Fact]
    public void Plan_FileWithARealPinMapAndOneCell_IsMatchedTracedAndBypassed()
    {
        var sketch = new Sketch().Device("U1", "B:A", "B:U2_TDO", "B:B").Device("U2", "B:A").Part("J2", "", "B");
        var placeholder = new BoundaryCell(0, "BC_1", null, CellFunction.Internal, null);
        sketch.Files[1] = sketch.Files[1] with { BoundaryLength = 1, Cells = [placeholder] };

        var plan = sketch.Plan();

        Assert.Equal(["U1", "U2"], Assert.Single(plan.Chains).Order());
        var loads = plan.Chains[0].Interconnect.Where(step => step.Register == ScanRegister.Instruction);
        Assert.All(loads, load => Assert.StartsWith("1111", load.Tdi));
        Assert.Equal(("", "01"), (plan.Driven("A"), plan.Driven("B")));
        Assert.Equal("tap", plan.On("U2_TDO").Gap!.Code);
        Assert.False(sketch.Prepare().Circuit.Parts.IsScanDevice("U2"));
    }
}

using ToolchainBridge.Bist;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using static ToolchainBridge.Tests.Bist.BistSketches;

namespace ToolchainBridge.Tests.Bist;

public sealed class PartChoiceTests
{
    private static readonly BistSettings Both = new() { Parts = ["U1", "U2"] };

    [Theory]
    [InlineData("XC7A35T-1CPG236C", "amd-artix-spartan-7", 41_600)]
    [InlineData("XC7Z020_CLG400", "amd-zynq-7000", 106_400)]
    [InlineData("XC6SLX9-2TQG144", "xilinx-ise", 4800)]
    [InlineData("XC9572XL-10VQ44", "xilinx-cpld", 72)]
    [InlineData("LFE5UM5G_45F_XXBG381", "lattice-ecp5", 43_000)]
    [InlineData("LCMXO2-256HC", "lattice-machxo", 256)]
    [InlineData("EP4CE22E22", "intel-cyclone", 22_320)]
    [InlineData("EPM240T100C5", "intel-max-ii-v", 240)]
    [InlineData("F1504AS_J44", "microchip-atf15xx", 64)]
    [InlineData("STM32F405RGT6", "microcontroller", null)]
    [InlineData("GD32F303", "microcontroller", null)]
    [InlineData("MC68010", "microprocessor", null)]
    [InlineData("Si53306-B-GM", "clock-buffer", null)]
    [InlineData("Si5338", "", null)]
    [InlineData("EPCS16", "", null)]
    [InlineData("XCF04S", "", null)]
    public void FamilyOf_AShippedNumber_GivesItsFamilyAndSize(string number, string name, int? flipFlops)
    {
        var family = BoardParts.Of(new Sketch().Part("U1", number, "A", "B", "C").Board()).FamilyOf("U1");

        Assert.Equal((name, flipFlops), (family?.Facts.Name ?? "", family?.FlipFlopsOf(number)));
    }

    [Theory]
    [InlineData("XC7Z010", "IO_L12", "PS_MIO9 PS_DDR_A0 DONE_M7 INIT_B_D9 CCLK_L12 MGTPTXP0_216")]
    [InlineData("LFE5U-25F", "PL47A", "CCLK DONE INITN PROGRAMN CFG_0")]
    [InlineData("EP4CE6E22", "IO144", "MSEL0 NCONFIG DCLK")]
    public void IsFabric_AShippedFamily_TellsItsPinsFromDedicatedOnes(string number, string fabric, string others)
    {
        var family = BoardParts.Of(new Sketch().Part("U1", number, "A", "B", "C").Board()).FamilyOf("U1");

        Assert.Equal([fabric], others.Split(' ').Append(fabric).Where(port => family.IsFabric(port, "")));
    }

    [Theory]
    [InlineData("(", "IO")]
    [InlineData("X?", "IO")]
    [InlineData("X", "")]
    public void With_ABadFamily_NamesItsFile(string number, string ports)
    {
        var file = new PartModelFile
        {
            Families = [AnyFpga with { Name = "bad", Numbers = [number], FabricPorts = ports == "" ? null : ports }],
        };

        var error = Assert
            .Throws<InputException>(() => PartLibrary.Shipped.With([("own.json", file)]))
            .Findings.Single();

        Assert.Equal(("parts.bad-family", "own.json"), (error.Code, error.File));
    }

    [Fact]
    public void Plan_ScanDevicesThatTheLibraryDoesNotKnow_GetBistOnlyWhenNamed()
    {
        var sketch = new Sketch().Device("U1", "B:A").Device("U2", "B:A");

        Assert.Empty(sketch.Bist().Parts);
        var named = sketch.Bist(Both);
        Assert.Equal(["A"], named.Tested());
        Assert.All(named.Parts, part => Assert.Equal((BistAccess.Pins, 7), (part.Access, part.Fit.PortsToAdd.Count)));
    }

    [Fact]
    public void Plan_OwnSiliconWithRunbist_IsControlledThroughIt()
    {
        var sketch = new Sketch().Device("U1", "B:A").Device("U2", "B:A");
        var opcodes = new Dictionary<string, IReadOnlyList<string>>(sketch.Files[0].Opcodes) { ["RUNBIST"] = ["1010"] };
        sketch.Files[0] = sketch.Files[0] with { Opcodes = opcodes };
        sketch.Files[1] = sketch.Files[1] with { Opcodes = opcodes };

        var plan = sketch.Bist(Both);

        Assert.Equal((BistAccess.RunBist, BistAccess.RunBist), (plan.Of("U1").Access, plan.Of("U2").Access));
    }

    [Fact]
    public void Plan_AMicrocontrollerThatIsNamed_StaysAPartThatMayDrive()
    {
        var sketch = Pair("B:BUS", "B:BUS").Fpga("U3", "B:BUS", new PartFamily { Kind = FamilyKind.Processor });
        var all = new BistSettings { Parts = ["U1", "U2", "U3"] };

        var plan = sketch.Bist(all);

        Assert.Equal(["U1", "U2"], plan.PartNames());
        Assert.Equal("other-driver", plan.WhyNot("BUS"));
        Assert.Contains("bist.takes-no-logic", plan.Codes());
        sketch.Role("U3", PartRole.Quiet).Oscillator("Y1", "10MHz", "A").Bist(all).AssertCondition("Keep U3 quiet");
    }

    [Fact]
    public void Plan_APinThatTheFabricDoesNotReach_GetsNoPortAndBarsItsNet()
    {
        var plan = new Sketch()
            .Fpga("U1", "B:A I:CLK B:MIO", AnyFpga with { FabricPorts = "IO[01]" })
            .Fpga("U2", "B:A I:CLK B:MIO")
            .Fpga("U3", "B:A I:CLK B:MIO")
            .Oscillator("Y1", "10MHz", "CLK")
            .Change("U1", part =>
                part with
                {
                    Pins = [.. part.Pins.Select(pin => pin with { Type = Boards.PinType.Input })],
                }
            )
            .Bist();

        Assert.Equal(["A"], plan.Of("U1").Pins.Select(pin => pin.Net));
        Assert.Equal("other-driver", plan.WhyNot("MIO"));
    }

    [Fact]
    public void Plan_AnFpgaThatTestsNothing_IsLeftOut() =>
        Assert.Equal(["U1", "U2"], Pair().Fpga("U3", "B:OTHER B:").Bist().PartNames());

    [Fact]
    public void Plan_ACpldBesideAChainOfFpgas_IsLeftOutUnlessNamed()
    {
        var sketch = Pair("I:CLK B:C B: B: B: B: B: B:", "I:CLK B: B: B: B: B: B:")
            .Fpga("U3", "I:CLK B:C B: B: B: B: B: B:", AnyFpga with { Access = BistAccess.Pins })
            .Oscillator("Y1", "10MHz", "CLK");

        Assert.Equal(["U1", "U2"], sketch.Bist().PartNames());
        Assert.Contains("bist.off-chain", sketch.Bist().Codes());
        Assert.Contains("C", sketch.Bist(new BistSettings { Parts = ["U1", "U2", "U3"] }).Tested());
    }

    [Fact]
    public void Plan_ATapOnNoUsableChain_SaysThatNoSvfCanRunIt()
    {
        var plan = Pair("B:", "B:").Rewire("U1", 1, null).Bist();

        Assert.Contains("bist.no-chain", plan.Codes());
        plan.AssertCondition("no SVF file can run");
    }

    [Fact]
    public void Plan_OneFpga_IsTestedOnlyAcrossAPlug()
    {
        var sketch = new Sketch()
            .Fpga("U1", "B:OUT B:IN B:TWICE B:TWICE I:CLK")
            .Part("J2", "", "OUT", "IN", "TWICE")
            .Oscillator("Y1", "10MHz", "CLK");
        Assert.Contains("bist.too-few-parts", sketch.Bist().Codes());

        var plan = sketch
            .With(settings =>
                settings with
                {
                    Wires =
                    [
                        ["J2.1", "J2.2"],
                    ],
                }
            )
            .Bist();

        Assert.Equal(["OUT", "IN"], plan.Tested());
        Assert.Equal(
            [PinRole.Drive, PinRole.Receive],
            plan.Of("U1").Pins.Where(pin => pin.Turn is not null).Select(pin => pin.Role)
        );
        plan.AssertCondition("Fit the plug that joins J2.1 to J2.2.");
    }
}

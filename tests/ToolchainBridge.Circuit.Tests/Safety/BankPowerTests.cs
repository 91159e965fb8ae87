using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Circuit.Tests.Safety;

public sealed class BankPowerTests
{
    /// <summary>
    /// A device with SWITCH and STEADY in bank 1, which is always on, and LOADED in bank 2, which is on the rail VADJ.
    /// </summary>
    private static Sketch TwoBanks()
    {
        string[] names =
        [
            "TDI",
            "TDO",
            "TCK",
            "TMS",
            "VCCO_1",
            "VCCO_2",
            "GND",
            "GND",
            "IO_L1_1",
            "IO_L2_1",
            "IO_L1_2",
        ];
        var sketch = new Sketch()
            .Device("U1", "B:SWITCH", "B:STEADY", "B:LOADED")
            .Rewire("U1", 6, "VADJ")
            .Change("U1", part =>
                part with
                {
                    Pins = [.. part.Pins.Zip(names, (pin, name) => pin with { Function = name })],
                }
            )
            .Part("J2", "", "STEADY", "LOADED");
        var file = sketch.Files[0];
        sketch.Files[0] = file with
        {
            Ports = file.Ports.ToDictionary(port => Renamed(port.Key), port => port.Value),
            PinMaps = [new("PACK", file.PinMaps[0].Pins.ToDictionary(pin => Renamed(pin.Key), pin => pin.Value))],
        };
        return sketch.With(scan =>
            scan with
            {
                Devices = new Dictionary<string, DeviceSettings> { ["U1"] = new() { Bsdl = new(file.File) } },
            }
        );

        static string Renamed(string port) => port.Replace("VCC(1)", "VCCO_1").Replace("VCC(2)", "VCCO_2");
    }

    /// <summary>A high on SWITCH lights the optocoupler, which raises the regulator's enable.</summary>
    private static Sketch SwitchedThroughAnOptocoupler() =>
        TwoBanks()
            .Part("R1", "330", "SWITCH", "LIT")
            .Model("U2", PartKind.Optocoupler, "ANODE=LIT CATHODE=GND C=+3V3 E=ENABLE")
            .Part("R2", "10k", "ENABLE", "GND")
            .Model("U3", PartKind.Regulator, "VIN=+3V3 GND=GND VOUT=VADJ EN=ENABLE");

    private static void AssertBankLeftOut(ScanPlan plan)
    {
        Assert.Equal(
            ("", "", "unpowered"),
            (plan.Driven("LOADED"), plan.Expected("LOADED"), plan.On("LOADED").Gap.Code)
        );
        Assert.Equal("01", plan.Driven("STEADY"));
        Assert.Equal("VADJ", plan.Finding("scan.bank-unpowered").Net);
    }

    [Fact]
    public void Plan_BankThatAScanPinSwitches_IsLeftOutAndNotSwitched()
    {
        var plan = SwitchedThroughAnOptocoupler().Plan();

        AssertBankLeftOut(plan);
        Assert.Equal("", plan.Driven("SWITCH"));
        Assert.Contains("SWITCH", plan.Finding("scan.bank-unpowered").Remedy);
    }

    [Theory]
    [InlineData(NetRule.Leave)]
    [InlineData(NetRule.Low)]
    public void Plan_SupplyLeftOrHeldOff_LeavesTheBankOut(NetRule rule) =>
        AssertBankLeftOut(SwitchedThroughAnOptocoupler().Rule("SWITCH", rule).Plan());

    [Fact]
    public void Plan_SupplyHeldOn_WaitsForItAndThenTestsTheBank()
    {
        var plan = SwitchedThroughAnOptocoupler()
            .Rule("SWITCH", NetRule.High)
            .With(scan => scan with { RailSettleSeconds = 0.25 })
            .Plan();

        var steps = plan.Chains.Single().Interconnect;
        var waiting = steps.Index().Single(step => step.Item.IdleClocks > 249_000).Index;
        var (switchDrives, loadedDrives) = (
            plan.PinsOn("SWITCH").Single().Drives,
            plan.PinsOn("LOADED").Single().Drives
        );
        Assert.Equal(("1", "01", "01"), (plan.Driven("SWITCH"), plan.Driven("LOADED"), plan.Expected("LOADED")));
        Assert.Equal('1', switchDrives[waiting + 1]);
        Assert.Equal(new string('Z', waiting + 2), loadedDrives[..(waiting + 2)]);
    }

    [Fact]
    public void Plan_BankThatOnlyAMezzanineFeeds_IsLeftOutUntilItsRailIsNamed()
    {
        var sketch = TwoBanks()
            .Model("U3", PartKind.Regulator, "VIN=+5V GND=GND VOUT=+3V3")
            .Part("J3", "", "VADJ", "GND");

        AssertBankLeftOut(sketch.Plan());
        Assert.Equal("01", sketch.With(scan => scan with { PoweredRails = ["VADJ"] }).Plan().Expected("LOADED"));
    }

    [Fact]
    public void Plan_BankWithARegulatorThatIsAlwaysOn_IsTested() =>
        Assert.Equal(
            "01",
            TwoBanks().Model("U3", PartKind.Regulator, "VIN=+3V3 GND=GND VOUT=VADJ EN=+3V3").Plan().Expected("LOADED")
        );
}

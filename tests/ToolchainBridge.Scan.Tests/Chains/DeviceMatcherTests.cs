using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Tests.Chains;

public sealed class DeviceMatcherTests
{
    private static Sketch Glue() =>
        new Sketch()
            .Device("U1", "B:A", "B:B")
            .Part("J2", "", "A", "B")
            .Change("U1", part => part with { Value = "GLUE" });

    [Fact]
    public void Match_ValueNamesNothing_GoesByPinsAndSupplies()
    {
        var plan = Glue()
            .Part("U2", "RAM", "GND", "GND", "+3V3", "+3V3", "W", "X", "Y", "Z", "V", "U")
            .Part("J3", "", "W", "X", "Y", "Z")
            .Plan();

        Assert.Equal("U1", Assert.Single(plan.Devices).Part);
        Assert.Contains("CHIP_U1_X.bsd", plan.Finding("scan.bsdl-matched").Message);
    }

    [Fact]
    public void Match_NetlistOmitsUnconnectedPins_StillFits()
    {
        var sketch = new Sketch()
            .Device("U1", ["B:A", .. Enumerable.Repeat("B:", 20)])
            .Part("J2", "", "A")
            .Change("U1", part => part with { Value = "", Pins = [.. part.Pins.Where(pin => pin.Net is not null)] });

        Assert.Equal("01", sketch.Plan().Driven("A"));
    }

    [Theory]
    [InlineData("P")]
    [InlineData("PIN")]
    [InlineData("PIN_0")]
    [InlineData("0")]
    public void Match_PinNamesWithAPrefix_FitPlainPadNumbers(string prefix)
    {
        var sketch = Glue();
        sketch.Files[0] = sketch.Files[0] with
        {
            PinMaps =
            [
                new PinMap(
                    "PACK",
                    sketch.Files[0].PinMaps[0].Pins.ToDictionary(pin => pin.Key, pin => prefix + pin.Value)
                ),
            ],
        };

        Assert.Equal("9", sketch.Plan().Devices[0].Pins["IO0"]);
    }

    [Fact]
    public void Match_SeveralPackages_TakesTheOneThatFits()
    {
        var sketch = Glue();
        var right = sketch.Files[0].PinMaps[0];
        var mirrored = new PinMap("OTHER", right.Pins.Keys.Zip(right.Pins.Values.Reverse()).ToDictionary());
        sketch.Files[0] = sketch.Files[0] with { PinMaps = [mirrored, right] };

        Assert.Equal("1", sketch.Plan().Devices[0].Pins["TDI"]);
    }

    [Fact]
    public void Match_TwoDevicesFitEqually_GuessesNeitherUntilAValueOrSettingSays()
    {
        var sketch = Glue();
        sketch.Files.Add(Chip.Bsdl("SIBLING77", "BI"));

        Assert.Empty(sketch.Plan().Devices);
        Assert.Contains("SIBLING77.bsd", sketch.Plan().Finding("scan.bsdl-ambiguous").Message);
        Assert.Equal(
            "SIBLING77",
            sketch.Change("U1", part => part with { Value = "Sibling-77 TQ" }).Plan().Devices[0].Bsdl.Entity
        );
        Assert.Equal("CHIP_U1_X", WithFiles(sketch, "chip_u1_x.BSD").Plan().Devices[0].Bsdl.Entity);
    }

    [Fact]
    public void Match_FileOfASiblingDevice_IsUsedWithAWarningButNotTakenFromALibrary()
    {
        var sketch = Glue().Change("U1", part => part with { Value = "ATF1502AS" });
        sketch.Files[0] = sketch.Files[0] with { Entity = "F1504AS" };

        Assert.Contains("describes F1504AS, not ATF1502AS", sketch.Plan().Finding("scan.bsdl-doubtful").Message);
        sketch.Files[0] = sketch.Files[0] with { IsFromLibrary = true };
        Assert.Empty(sketch.Plan().Devices);
    }

    [Fact]
    public void Match_FileOfAnotherMakersDeviceWithTheSamePinout_IsDoubted()
    {
        var sketch = Glue().Change("U1", part => part with { PartNumber = "EPM7128S" });
        sketch.Files[0] = sketch.Files[0] with { Entity = "F1508AS" };

        Assert.Contains("describes F1508AS, not EPM7128S", sketch.Plan().Finding("scan.bsdl-doubtful").Message);
        sketch.Files[0] = sketch.Files[0] with { IsFromLibrary = true };
        Assert.Empty(sketch.Plan().Devices);
    }

    [Fact]
    public void Match_DnpDevice_IsUnfittedUntilNamedFitted()
    {
        var sketch = Glue().Change("U1", part => part with { IsDnp = true }).Role("*", PartRole.Fitted);

        Assert.Equal("U1", sketch.Plan().Finding("scan.device-unfitted").Part);
        Assert.Single(sketch.Role("U1", PartRole.Fitted).Plan().Chains);
    }

    [Fact]
    public void Match_TwoTapsInOnePackage_BypassesTheDebugTapAndIgnoresItsPinMap()
    {
        var sketch = Glue();
        sketch.Files.Add(Chip.DebugTap("DAP"));

        var plan = WithFiles(sketch, "DAP.bsd", "CHIP_U1_X.bsd").Plan();

        Assert.Equal(["DAP", "CHIP_U1_X"], plan.Chains[0].Devices.Select(device => device.Bsdl.Entity));
        Assert.Equal("01101111", plan.Chains[0].Interconnect[2].Tdi);
        Assert.Equal("01", plan.Driven("A"));
    }

    [Theory]
    [InlineData("XC7Z010", "ZYNQ7000_ARM_DAP", 0)]
    [InlineData("STM32F3", "CORTEXM3", 1)]
    public void Match_FamilyWithADebugTap_PlacesItOrWarns(string entity, string debug, int place)
    {
        var sketch = Glue();
        sketch.Files[0] = sketch.Files[0] with { Entity = entity };

        Assert.Equal(Severity.Warning, sketch.Plan().Finding("scan.second-tap").Severity);
        sketch.Files.Add(Chip.DebugTap(debug));
        Assert.Equal(debug, sketch.Plan().Chains[0].Devices[place].Bsdl.Entity);
    }

    [Fact]
    public void Match_NamedFileOfAnotherPackage_IsAnError()
    {
        var sketch = Glue()
            .Change("U1", part =>
                part with
                {
                    Pins = [.. part.Pins.Select(Pin (pin) => pin with { Number = "A" + pin.Number })],
                }
            );

        var error = Assert.Throws<InputException>(WithFiles(sketch, "CHIP_U1_X.bsd").Plan);

        Assert.Equal("scan.devices.U1.bsdl", error.Findings[0].Setting);
    }

    private static Sketch WithFiles(Sketch sketch, params string[] names) =>
        sketch.With(settings =>
            settings with
            {
                Devices = new Dictionary<string, DeviceSettings> { ["U1"] = new() { Bsdl = new FileNames(names) } },
            }
        );
}

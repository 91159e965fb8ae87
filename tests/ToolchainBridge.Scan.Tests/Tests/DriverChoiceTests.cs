using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Tests.Tests;

public sealed class DriverChoiceTests
{
    [Fact]
    public void Plan_DriversThatCannotBeReadBack_EachGetATurn()
    {
        var plan = new Sketch().Device("U1", "O:BUS").Device("U2", "O:BUS").Device("U3", "O:BUS", "I:BUS").Plan();

        Assert.All(plan.PinsOn("BUS").Where(pin => pin.ReadBit is null), pin =>
            Assert.True(pin.Drives.Contains('0') && pin.Drives.Contains('1'))
        );
        Assert.True(plan.On("BUS").Opens);
    }

    [Fact]
    public void Plan_CellThatIsBlindWhileDriving_IsNotReadBack()
    {
        var plan = new Sketch().Device("U1", "6:ALONE").Part("J2", "", "ALONE").Plan();

        Assert.Equal("no-reader", plan.On("ALONE").Gap.Code);
        Assert.Equal("", plan.Driven("ALONE"));
    }

    [Fact]
    public void Plan_OpenDrain_CarriesACodeOnlyWithAPullUp()
    {
        var sketch = new Sketch().Device("U1", "D:SDA").Device("U2", "D:SDA");

        Assert.Equal("open-drain", sketch.Plan().On("SDA").Gap.Code);
        var pulled = sketch.Part("R1", "4k7", "SDA", "+3V3").Plan();
        Assert.Equal(("0", "01"), (pulled.Driven("SDA"), pulled.Expected("SDA")));
    }

    [Fact]
    public void Plan_OutputThatCannotBeDisabled_IsItsNetsOnlyDriver()
    {
        var plan = new Sketch().Device("U1", "B:N").Device("U2", "F:N").Plan();

        Assert.DoesNotContain(plan.PinsOn("N").Single(pin => pin.Part == "U1").Drives, char.IsDigit);
        Assert.True(plan.On("N").Opens);
        Assert.Equal(0, plan.Chains[0].Interconnect[2].Switching);
    }

    [Fact]
    public void Plan_FixedOutputOnAReset_RestsAtItsInactiveLevel()
    {
        var plan = new Sketch().Device("U1", "F:~{RESET}").Part("U9", "", "~{RESET}:Input").Plan();

        Assert.Equal("1", plan.Driven("~{RESET}"));
        Assert.Equal("~{RESET}", plan.Finding("scan.fixed-output").Net);
    }

    [Fact]
    public void Plan_FixedOutputAgainstAnotherOutput_WithholdsTheTest()
    {
        var plan = new Sketch().Device("U1", "F:N").Part("U9", "", "N:Output").Plan();

        Assert.Empty(plan.Chains);
        Assert.Contains("against U9.1", plan.Finding("scan.fixed-output").Message);
    }

    [Fact]
    public void Plan_FixedOutputBehindALinkOrWithAnOpposedNegativeHalf_WithholdsTheTest()
    {
        Sketch[] boards =
        [
            new Sketch().Device("U1", "F:P", "N:M").Part("U2", "", "P:Input", "M:Output"),
            new Sketch().Device("U1", "F:P", "N:M", "F:M"),
            new Sketch()
                .Device("U1", "B:A", "F:Y")
                .Part("U2", "", "A:Input", "Y:Output")
                .With(settings =>
                    settings with
                    {
                        Links =
                        [
                            ["U2.1", "U2.2"],
                        ],
                    }
                ),
        ];

        Assert.All(boards, board =>
            Assert.StartsWith("No scan test", board.Plan().Finding("scan.fixed-output").Message)
        );
    }

    [Fact]
    public void Plan_SharedControlCell_IsEnabledOnlyIfAllItsOutputsMayDriveAtOnce()
    {
        Sketch Bank(int limit) =>
            new Sketch()
                .Device("U1", "S:A", "S:B", "S:C")
                .Device("U2", "I:A", "I:B", "I:C")
                .With(settings => settings with { Ssol = SwitchingLimit.Count(limit) });

        Assert.True(Bank(3).Plan().On("A").Opens);
        Assert.Equal("U1", Bank(2).Plan().Finding("scan.bank-too-large").Part);
        Assert.Equal("shared-enable", Bank(3).Part("U9", "", "C:Output").Plan().On("A").Gap.Code);
    }

    [Fact]
    public void Plan_TerminatedDifferentialPair_IsDrivenAndReadAsOneSignal()
    {
        var plan = new Sketch()
            .Device("U1", "O:LP", "N:LN")
            .Device("U2", "I:LP", "N:LN")
            .Part("R1", "100", "LP", "LN")
            .Plan();

        Assert.True(plan.On("LP").Opens);
    }

    [Fact]
    public void Plan_DifferentialPairWithABarredOrMismatchedHalf_IsNotDriven()
    {
        var barred = new Sketch()
            .Device("U1", "O:LP", "N:LN")
            .Device("U2", "I:LP", "N:LN")
            .Part("U9", "", "LN:Output")
            .Plan();
        var singleEnded = new Sketch()
            .Device("U1", "B:LP", "B:LN")
            .Device("U2", "I:LP", "N:LN")
            .Part("R1", "100", "LP", "LN")
            .Plan();

        Assert.Equal("", barred.Driven("LP") + singleEnded.Driven("LP") + singleEnded.Driven("LN"));
    }

    [Fact]
    public void Plan_UnconnectedPin_IsDrivenOnlyOnRequest()
    {
        var sketch = new Sketch().Device("U1", "B:unconnected-(U1-Pad9)", "B:");

        Assert.Equal(0, sketch.Plan().Chains[0].CodedNodes);
        Assert.Equal(2, sketch.With(settings => settings with { DriveUnconnected = true }).Plan().Chains[0].CodedNodes);
    }

    [Fact]
    public void Plan_DeviceLimitsThatAddUpToTheChains_CostAtMostOnePattern()
    {
        var bus = Enumerable.Range(0, 120).Select(i => $"B:N{i}").ToArray();
        var sketch = new Sketch()
            .Device("U1", bus)
            .Device("U2", bus)
            .With(settings => settings with { Ssol = SwitchingLimit.Count(16) });
        var free = sketch.Plan().Chains[0];

        var limited = sketch
            .With(settings =>
                settings with
                {
                    Devices = new Dictionary<string, DeviceSettings>
                    {
                        ["U1"] = new() { Ssol = SwitchingLimit.Count(12) },
                        ["U2"] = new() { Ssol = SwitchingLimit.Count(4) },
                    },
                }
            )
            .Plan()
            .Chains[0];

        Assert.InRange(limited.Interconnect.Count, free.Interconnect.Count, free.Interconnect.Count + 1);
    }

    [Fact]
    public void Plan_Suggestions_AreRankedAndTheirGainsAreTrue()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A", "B:B", "B:C", "B:~{RESET}")
            .Part("U8", "", "A")
            .Part("U9", "", "B", "C", "~{RESET}");

        Assert.Equal(
            ["U9 quiet: 2 more nets toggled", "U8 quiet: 1 more net toggled"],
            sketch.Plan().Suggestions.Select(suggestion => suggestion.ToString())
        );
        Assert.Equal(2, sketch.Role("U9", PartRole.Quiet).Plan().Chains[0].CodedNodes);
    }
}

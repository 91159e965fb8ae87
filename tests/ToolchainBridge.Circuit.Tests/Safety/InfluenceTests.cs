using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Circuit.Tests.Safety;

public sealed class InfluenceTests
{
    private static Sketch Sram(string net) =>
        new Sketch().Device("U1", $"B:{net}").Part("U3", "SRAM", "W:Input:~{WE}", "GND:Input:~{CE}");

    [Theory]
    [InlineData("X", "")]
    [InlineData("RAM_WE", "")]
    [InlineData("~{RAM_WE}", "1")]
    public void Plan_WriteEnableBehindABuffer_IsNeverToggled(string net, string driven) =>
        Assert.Equal(
            driven,
            Sram(net)
                .Part("U2", "74LVC244", $"{net}:Input:1A0", "W:ThreeState:1Y0", "GND:Input:~{OE}")
                .Plan()
                .Driven(net)
        );

    [Theory]
    [InlineData("R2", "1")]
    [InlineData("D2", "1")]
    public void Plan_WriteEnableBehindAResistorOrDiode_IsHeld(string part, string driven) =>
        Assert.Equal(driven, Sram("X").Part(part, "2k2", "X", "W").Plan().Driven("X"));

    [Fact]
    public void Plan_SelectsOfOneBusBehindABuffer_AreHeld()
    {
        var plan = new Sketch()
            .Device("U1", "B:~{CS0}", "B:~{CS1}")
            .Part("U2", "buffer", "~{CS0}:Input:A0", "~{CS1}:Input:A1", "Y0:Output:Y0", "Y1:Output:Y1")
            .Part("U3", "ROM", "Y0:Input:~{CE}", "D0:ThreeState")
            .Part("U4", "ROM", "Y1:Input:~{CE}", "D0:ThreeState")
            .Plan();

        Assert.Equal("11", plan.Driven("~{CS0}") + plan.Driven("~{CS1}"));
    }

    [Fact]
    public void Plan_QuietMemorySelectedByADecoderThatTheTestDrives_IsWarnedOf()
    {
        var plan = new Sketch()
            .Device("U1", "B:A15", "B:D0")
            .Part("U2", "74HC138", "A15:Input:A0", "Y0:Output:~{Y0}")
            .Part("U3", "ROM", "Y0:Input:~{CE}", "D0:ThreeState")
            .Role("U3", PartRole.Quiet)
            .Plan();

        Assert.Contains("U2", plan.Finding("scan.select-behind-logic").Message);
    }

    [Theory]
    [InlineData("~{OE_A}", "G1", "1")]
    [InlineData("LDO_EN", "CTL", "")]
    [InlineData("~{OE_A}", "A3", "01")]
    public void Plan_PinNameThatIsNotRecognised_GoesByItsNetUnlessItIsPlainData(
        string net,
        string pin,
        string driven
    ) =>
        Assert.Equal(
            driven,
            new Sketch().Device("U1", $"B:{net}").Part("U2", "", $"{net}:Input:{pin}").Plan().Driven(net)
        );

    [Fact]
    public void Plan_NetOfBothPolarities_IsLeftAlone() =>
        Assert.Equal(
            "",
            new Sketch().Device("U1", "B:X").Part("U2", "MAX485", "X:Input:~{RE}", "X:Input:DE").Plan().Driven("X")
        );
}

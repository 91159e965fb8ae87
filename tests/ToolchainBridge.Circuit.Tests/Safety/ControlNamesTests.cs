using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Safety.Behaviours;

namespace ToolchainBridge.Circuit.Tests.Safety;

public sealed class ControlNamesTests
{
    [Theory]
    [InlineData("~{CE1}", "Select")]
    [InlineData("~CS", "Select")]
    [InlineData("CE#", "Select")]
    [InlineData("/CS", "Select")]
    [InlineData("CS_N", "Select")]
    [InlineData("CSB", "Select")]
    [InlineData("nSS", "Select")]
    [InlineData("~{CS}/LD", "Select")]
    [InlineData("1~{OE}", "OutputEnable")]
    [InlineData("~{G2A}", "OutputEnable")]
    [InlineData("!OE", "OutputEnable")]
    [InlineData("OEn", "OutputEnable")]
    [InlineData("NWE", "WriteEnable")]
    [InlineData("~{WEL}", "WriteEnable")]
    [InlineData("~{UWE}", "WriteEnable")]
    [InlineData("XCS", "Select")]
    [InlineData("CSB1", "Select")]
    [InlineData(@"R\D\", "OutputEnable")]
    [InlineData("~{W}", "WriteEnable")]
    [InlineData("R/~{W}", "WriteEnable")]
    [InlineData("RnW", "WriteEnable")]
    [InlineData("~{UB}", "Qualifier")]
    public void Of_MarkedName_IsActiveLow(string name, string kind) => Assert.Equal((kind, true), Read(name));

    [Theory]
    [InlineData("CE", "Select")]
    [InlineData("CS2", "Select")]
    [InlineData("OEN", "OutputEnable")]
    [InlineData("1G", "OutputEnable")]
    [InlineData("ON", "Enable")]
    [InlineData("PGM", "WriteEnable")]
    [InlineData("A->B", "Qualifier")]
    [InlineData("~{EN}", "Enable")]
    public void Of_UnmarkedName_HasNoKnownPolarity(string name, string kind) => Assert.Equal((kind, false), Read(name));

    [Theory]
    [InlineData("A10")]
    [InlineData("G7")]
    [InlineData("S")]
    [InlineData("SCL")]
    [InlineData("RED")]
    [InlineData("~{IPL0}")]
    [InlineData("PB2/~{SS}")]
    public void Of_OtherName_IsNoControl(string name) =>
        Assert.Null(ControlNames.Of(new Pin("U1", "1", "N") { Function = name }));

    [Theory]
    [InlineData("SDRAM_nCS")]
    [InlineData("/flash/ADC_CSn")]
    [InlineData("~{RAM0SEL}")]
    [InlineData("~{RAMCE}")]
    [InlineData("FSMC_NE1")]
    public void Of_UnnamedPin_GoesByItsNet(string net) =>
        Assert.True(ControlNames.Of(new Pin("U1", "1", net)) is { Kind: ControlKind.Select, HarmlessLevel: true });

    private static (string, bool) Read(string name)
    {
        var control = ControlNames.Of(new Pin("U1", "1", "N") { Function = name, Type = PinType.Input });
        return (control?.Kind.ToString(), control?.HarmlessLevel == true);
    }
}

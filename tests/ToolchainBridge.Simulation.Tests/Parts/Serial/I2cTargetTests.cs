using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Simulation.Tests.Parts.Serial;

public sealed class I2cTargetTests
{
    private static readonly PartFacts Counted = new() { Address = "50" };

    [Theory]
    [InlineData("ADDR0=GND ADDR1=GND", 0x50, "0")]
    [InlineData("ADDR0=GND ADDR1=+3V3", 0x52, "0")]
    [InlineData("ADDR0=GND ADDR1=+3V3", 0x50, "1")]
    [InlineData("ADDR0=GND ADDR1", 0x50, "?")]
    [InlineData("ADDR0=GND ADDR1", 0x51, "1")]
    public void Probe_AnAddress_IsAcknowledgedIfTheStrapsSpellIt(string straps, int address, string answer) =>
        Assert.Equal(answer, Address(Cleared(Bus(straps, Counted)), address));

    [Theory]
    [InlineData("GND", 0x40)]
    [InlineData("+3V3", 0x41)]
    [InlineData("SDA", 0x42)]
    [InlineData("SCL", 0x43)]
    [InlineData("", 0x44)]
    public void Probe_StrapWithFiveWirings_IsAcknowledgedAtItsAddressAlone(string net, int address)
    {
        var table = new[] { "GND", "VCC", "SDA", "SCL", "OPEN" }
            .Index()
            .ToDictionary(each => each.Item, each => $"4{each.Index}");
        var rig = Cleared(Bus($"ADDR0={net}", new() { StrapAddresses = table }));

        Assert.Equal([address], Enumerable.Range(0x40, 5).Where(each => Address(rig, each) + Stop(rig) == "01"));
    }

    [Fact]
    public void Read_ClockTiedHigh_LeavesTheDataLineAlone()
    {
        var rig = Pulled(board => board.Model("U2", PartKind.I2c, "SCL=+3V3 SDA", Counted));

        Assert.Equal("1", rig.Set("SDA=0", "SDA=Z").Read("SDA"));
    }

    [Fact]
    public void Probe_WithoutClearingTheBus_IsNotCertain() => Assert.Equal("?", Address(Bus("", Counted), 0x50));

    [Theory]
    [InlineData("+3V3", "0")]
    [InlineData("GND", "1")]
    public void Probe_ThroughALevelShifter_WorksWhileItIsEnabled(string enable, string answer)
    {
        var rig = Pulled(board =>
            board
                .Model("U2", PartKind.I2c, "SCL=C SDA=D", Counted)
                .Model("U3", PartKind.LevelShifter, $"A0=SCL A1=SDA B0=C B1=D OE={enable}")
                .Part("R3", "4k7", "C", "+5V")
                .Part("R4", "4k7", "D", "+5V")
        );

        Assert.Equal(answer, Address(Cleared(rig), 0x50));
    }

    [Fact]
    public void Probe_DataThatMovesAsTheClockFalls_IsNotCertain()
    {
        var rig = Cleared(Bus("", Counted)).Set("SDA=0");
        rig.Set([.. "Z0Z00000Z".SelectMany(bit => new[] { $"SCL=0 SDA={bit}", "SCL=Z" })]);

        Assert.Equal("?", rig.Read("SDA"));
        Assert.Single(rig.Board.Warnings);
    }

    [Theory]
    [InlineData(0x50, "simulate.write")]
    [InlineData(0x51, null)]
    public void Send_DataByteAfterTheAddress_StopsIfItIsThePartsOwn(int address, string? code)
    {
        var rig = Cleared(Bus("", Counted));
        Address(rig, address);

        Assert.Equal(code, Send(rig, "00000000").Board.Harm?.Code);
    }

    [Fact]
    public void Read_AByte_IsNoiseAndNoWrite()
    {
        var rig = Send(Cleared(Bus("", Counted)).Set("SDA=0"), "10100001");

        Assert.Equal("0????????11", string.Concat(Enumerable.Range(0, 11).Select(_ => Send(rig, "1").Read("SDA"))));
    }

    private static Rig Bus(string straps, PartFacts facts) =>
        Pulled(board => board.Model("U2", PartKind.I2c, $"SCL SDA {straps}", facts));

    private static Rig Pulled(Func<Sketch, Sketch> parts) =>
        new("SCL SDA", board => parts(board).Part("R1", "4k7", "SCL", "+3V3").Part("R2", "4k7", "SDA", "+3V3"));

    private static Rig Cleared(Rig rig) => Send(rig, "111111111");

    private static Rig Send(Rig rig, string bits) =>
        rig.Set([.. bits.Replace('1', 'Z').SelectMany(bit => new[] { "SCL=0", $"SDA={bit}", "SCL=Z" })]);

    /// <summary>START, the address for writing, and the clock of its acknowledge, whose level it gives.</summary>
    private static string Address(Rig rig, int address) => Send(rig.Set("SDA=0"), $"{address:B7}01").Read("SDA");

    private static string Stop(Rig rig) => Send(rig, "0").Set("SDA=Z").Read("SDA");
}

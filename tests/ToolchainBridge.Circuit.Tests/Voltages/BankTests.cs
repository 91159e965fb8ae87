using ToolchainBridge.Circuit.Voltages;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Tests.Voltages;

public sealed class BankTests
{
    [Theory]
    [InlineData("LFE5U_85F_XXBG381", "PL44D", "7")]
    [InlineData("LFE5UM5G_85F_XXBG381", "PL47A", "6")]
    [InlineData("LFE5U_45F_XXBG381", "PT42A", "1")]
    [InlineData("LAE5UM_25F_XXMG285", "PR26A", "3")]
    [InlineData("LCMXO2_256HC_QFN32", "PL5C", "345")]
    [InlineData("OTHER", "PL5C", "")]
    public void LatticeBanks_Port_IsPlacedByItsName(string entity, string port, string banks) =>
        Assert.Equal(banks, string.Concat(LatticeBanks.Of(entity, port) ?? []));

    [Fact]
    public void PackageBanks_PinsRoundTheEdge_AreInTheBankBeforeOrAfter()
    {
        var banks = PackageBanks.Of(
            Device(["2", "12", "22", "32"]),
            [new("10", "1", null), new("20", "1", null), new("30", "2", null)]
        );

        Assert.Equal(["21", "11", "12", "21"], banks.Values.Select(pair => string.Concat(pair)));
    }

    [Fact]
    public void PackageBanks_SupplyBallsAmongTheIo_PlaceAllButThoseNearTheBorder()
    {
        var balls = Enumerable.Range(1, 24).SelectMany(column => new[] { $"A{column}", $"C{column}" }).ToArray();
        var supplies = Enumerable
            .Range(0, 8)
            .Select(index => new BankSupply($"B{2 + (3 * index)}", index < 4 ? "1" : "2", null))
            .ToList();

        var banks = PackageBanks.Of(Device(balls), supplies);

        Assert.Equal(["1", "12", "12", "2"], "A4 C12 A13 C20".Split(' ').Select(ball => string.Concat(banks[ball])));
        Assert.Empty(PackageBanks.Of(Device(balls), [new("K11", "1", null), new("K13", "2", null)]));
    }

    private static ScanDevice Device(string[] pins)
    {
        var bsdl = Chip.Bsdl("CHIP", new string('B', pins.Length));
        return new ScanDevice("U1", bsdl, pins.Index().ToDictionary(pin => $"IO{pin.Index}", pin => pin.Item));
    }
}

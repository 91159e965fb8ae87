using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Sketches.ModelledParts;

namespace ToolchainBridge.Simulation.Tests.Parts.Memories;

public sealed class Ddr4Tests
{
    private static readonly string Inputs = $"{Bus("A", 17)} BA0 BA1 BG0 BG1 PAR nALERT CLK nCLK ODT CKE nACT DM0 DM1";

    [Theory]
    [InlineData(16, "", "FF00", "0110")]
    [InlineData(16, "A1=1", "FE01", "0110")]
    [InlineData(16, "A1=1 PAR=1 nALERT=1", "FD02", "0110")]
    [InlineData(16, "A13=1 A11=1 nCLK=1 A16=1 nACT=1 DM1=1", "03FC", "0110")]
    [InlineData(16, "A14=1 BG0=1 BG1=1", "FF00", "1001")]
    [InlineData(8, "BG1=1 DM1=1", "80", "0110")]
    [InlineData(4, "A1=1 A8=1 A2=1 CLK=1 DM0=1", "A", "0110")]
    public void Read_InConnectivityMode_GivesTheXorOfItsInputs(int width, string highs, string data, string strobes)
    {
        var rig = Testing(width).Set(highs);

        Assert.Equal((data, strobes), (rig.ReadHex("D", width), rig.Read("DQS0 nDQS0 DQS1 nDQS1")));
    }

    [Theory]
    [InlineData("TEN=0 CKE=1")]
    [InlineData("nRESET=0")]
    public void Read_OutOfConnectivityMode_GivesNoise(string update) =>
        Assert.Equal("??", Testing(8).Set(update).ReadHex("D", 8));

    private static Rig Testing(int width)
    {
        var pins = $"{Inputs} {Bus("D", width)} DQS0 nDQS0 DQS1 nDQS1 nCS nRESET TEN";
        var lows = string.Join(' ', Inputs.Split(' ').Select(input => $"{input}=0"));
        return new Rig(pins, board => board.Model("U2", PartKind.Ddr4, pins)).Set(
            "nCS=1 nRESET=1 TEN=1",
            lows,
            "nCS=0"
        );
    }
}

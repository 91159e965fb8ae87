using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Simulation.Tests.Parts.Serial;

public sealed class EthernetPhyTests
{
    private readonly Rig _rig = new Rig("MDC MDIO nRESET PHYAD1", board =>
        board
            .Model("U2", PartKind.EthernetPhy, "MDC MDIO nRESET PHYAD0 PHYAD1", new() { PhyId = "00221560" })
            .Part("R1", "1k5", "MDIO", "+3V3")
            .Part("R2", "4k7", "PHYAD0", "+3V3")
            .Part("R3", "4k7", "PHYAD1", "GND")
    ).Set("MDC=0 nRESET=1");

    [Theory]
    [InlineData(32, 1, 2, "10 0022")]
    [InlineData(32, 1, 3, "10 156?")]
    [InlineData(32, 1, 0, "10 ????")]
    [InlineData(32, 2, 2, "11 FFFF")]
    [InlineData(31, 1, 2, "11 FFFF")]
    public void Read_ARegister_IsAnsweredAtTheStrappedAddressAfterAFullPreamble(
        int preamble,
        int address,
        int register,
        string answer
    ) => Assert.Equal(answer, Read(preamble, address, register));

    [Fact]
    public void Read_AfterAReset_GoesByTheStrapsAtItsEnd()
    {
        _rig.Set("nRESET=0", "PHYAD1=1", "PHYAD1=Z", "nRESET=1");
        Assert.Equal("10 0022", Read(32, 1, 2));

        _rig.Set("nRESET=0");
        Assert.Equal("11 FFFF", Read(32, 1, 2));
        Assert.Contains("U2.5 may drive", _rig.Set("PHYAD1=1", "nRESET=1").Harm);
    }

    [Fact]
    public void Send_WriteFrame_Stops()
    {
        Send($"{new string('1', 32)}01010000100000");

        Assert.Equal("simulate.write", _rig.Board.Harm?.Code);
    }

    private void Send(string bits) => _rig.Set([.. bits.SelectMany(bit => new[] { $"MDC=0 MDIO={bit}", "MDC=1" })]);

    /// <summary>The two bits of the turnaround, and the data: each as it stands before a rising edge.</summary>
    private string Read(int preamble, int address, int register)
    {
        Send($"{new string('1', preamble)}0110{address:B5}{register:B5}");
        var bits = "";
        while (bits.Length < 18)
        {
            bits += _rig.Set("MDC=0 MDIO=Z").Read("MDIO");
            _rig.Set("MDC=1");
        }

        return $"{bits[..2]} {Rig.Hex(bits[2..])}";
    }
}

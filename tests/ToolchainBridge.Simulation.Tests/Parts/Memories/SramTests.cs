using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Simulation.Tests.Rig;
using static ToolchainBridge.Sketches.ModelledParts;

namespace ToolchainBridge.Simulation.Tests.Parts.Memories;

public sealed class SramTests
{
    private static readonly string Pins = $"{Bus("A", 2)} {Bus("D", 16)} nCE nOE nWE nBE0 nBE1";

    [Fact]
    public void Read_AfterWrites_GivesEachWordAndNoiseElsewhere()
    {
        var rig = Write(Write(Selected(), 0, 0x1234), 2, 0xABCD);

        Assert.Equal(["1234", "????", "ABCD"], Enumerable.Range(0, 3).Select(address => Read(rig, address)));
    }

    [Theory]
    [InlineData("nBE0=1", "AB34")]
    [InlineData("nBE1=1", "12CD")]
    [InlineData("nCE=1", "1234")]
    public void Write_WithAnEnableInactive_LeavesThatPart(string disable, string word)
    {
        var rig = Write(Write(Selected(), 0, 0x1234).Set(disable), 0, 0xABCD).Set("nCE=0 nBE0=0 nBE1=0");

        Assert.Equal(word, Read(rig, 0));
    }

    [Theory]
    [InlineData("nWE=0", "nWE=1 D0=1", "000?")]
    [InlineData("nWE=0", "nWE=1 A0=1", "????")]
    [InlineData("A0=1", "nWE=0 A0=0", "0000")]
    public void Write_StrobeThatMovesWithWhatItLatches_StoresNoise(string first, string second, string word)
    {
        var rig = Write(Write(Selected(), 1, 0xFFFF), 0, 0).Set(first, second, "nWE=1");

        Assert.Equal(word, Read(rig, 0));
        Assert.Equal(second.Contains("A0") ? "????" : "FFFF", Read(rig, 1));
    }

    [Fact]
    public void Read_OpenAddressLine_MakesTwoAddressesOne() =>
        Assert.Equal("ABCD", Read(Write(Write(Selected("open-low:U2.2"), 0, 0x1234), 2, 0xABCD), 0));

    private static Rig Selected(params string[] faults) =>
        new Rig(Pins, board => board.Model("U2", PartKind.Sram, Pins), faults).Set("nCE=0 nOE=1 nWE=1 nBE0=0 nBE1=0");

    private static Rig Write(Rig rig, int address, int word) =>
        rig.Set($"nOE=1 {Put("A", 2, address)} {Put("D", 16, word)}", "nWE=0", "nWE=1");

    private static string Read(Rig rig, int address) =>
        rig.Set($"nOE=0 {Put("A", 2, address)} {Put("D", 16, null)}").ReadHex("D", 16);
}

using ToolchainBridge.Circuit.Parts;
using static ToolchainBridge.Simulation.Tests.Rig;
using static ToolchainBridge.Sketches.ModelledParts;

namespace ToolchainBridge.Simulation.Tests.Parts.Memories;

public sealed class ParallelRomTests
{
    private static readonly string Pins = $"{Bus("D", 8)} {Bus("A", 15)} nCE nOE nWE";

    [Theory]
    [InlineData(0x55, 1, 0xF0)]
    [InlineData(0xAA, 2, 0xFF)]
    public void Read_InTheQuery_GivesQryUntilItIsLeft(int address, int stride, int exit)
    {
        var rig = Selected(cfi: true);
        Assert.Equal("??", Read(rig, 0x10 * stride));

        Write(rig, address, 0x98);
        Assert.Equal("515259??", string.Concat(Enumerable.Range(0x10, 4).Select(place => Read(rig, place * stride))));

        Assert.Equal("??", Read(Write(rig, 0, exit), 0x10 * stride));
    }

    [Theory]
    [InlineData(false, 0x55, 0x98)]
    [InlineData(false, 0, 0xFF)]
    [InlineData(true, 0x54, 0x98)]
    [InlineData(true, 0x55, 0x90)]
    public void Write_AnythingElse_Stops(bool cfi, int address, int data) =>
        Assert.Equal("simulate.write", Write(Selected(cfi), address, data).Board.Harm?.Code);

    [Fact]
    public void Write_QueryThatAFaultGarbles_IsIgnored() =>
        Assert.Equal("??", Read(Write(Selected(true, "open-high:U2.1"), 0x55, 0x98), 0x10));

    [Fact]
    public void Write_CommandThatAFaultMakesAnErase_Stops() =>
        Assert.Contains("E8h", Write(Selected(true, "open-low:U2.5", "open-high:U2.4"), 0, 0xF0).Harm);

    [Theory]
    [InlineData("nCE=0")]
    [InlineData("nWE=0")]
    public void Set_OneStrobeWhileTheOtherFloats_Stops(string strobe) =>
        Assert.Contains(
            "may begin",
            new Rig(Pins, board => board.Model("U2", PartKind.ParallelRom, Pins)).Set(strobe).Harm
        );

    [Theory]
    [InlineData(0x5555, 0x2AAA, "BFD5??")]
    [InlineData(0x555, 0x2AA, "??????")]
    public void Read_InAutoselect_GivesTheIdIfEveryMakerWouldTakeTheAddresses(int first, int second, string answer)
    {
        var rig = Write(Write(Write(Locked(), first, 0xAA), second, 0x55), first, 0x90);

        Assert.Equal(answer, string.Concat(Enumerable.Range(0, 3).Select(address => Read(rig, address))));
        Assert.Equal("??", Read(Write(rig, 0, 0xF0), 0));
    }

    /// <summary>
    /// The writes are meant for another part on the bus, and reach the flash through its open select.
    /// </summary>
    [Theory]
    [InlineData("A0 10 30", false)]
    [InlineData("AA 55 A0", true)]
    [InlineData("AA 54 A0", false)]
    [InlineData("AA 55 10", false)]
    [InlineData("AA 55 80 F0 AA 55 10", false)]
    [InlineData("AA 55 80 AA 55 10", true)]
    public void Write_ToALockedFlashOnAFaultyBoard_StopsOnlyAtAWholeSequence(string commands, bool stops)
    {
        var rig = Locked("open-low:U2.24").Set("nCE=1");
        foreach (var command in Convert.FromHexString(commands.Replace(" ", "")))
        {
            Write(rig, command == 0x55 ? 0x2AAA : 0x5555, command);
        }

        Assert.Equal(stops ? "simulate.write" : null, rig.Board.Harm?.Code);
    }

    [Fact]
    public void Write_AutoselectWithoutTheUnlock_Stops() => Assert.Contains("90h", Write(Locked(), 0x5555, 0x90).Harm);

    private static Rig Locked(params string[] faults) =>
        Write(Selected(new PartFacts { Unlock = true, JedecId = "BFD5" }, faults), 0, 0xF0);

    private static Rig Selected(bool cfi, params string[] faults) => Selected(new PartFacts { Cfi = cfi }, faults);

    private static Rig Selected(PartFacts facts, string[] faults) =>
        new Rig(Pins, board => board.Model("U2", PartKind.ParallelRom, Pins, facts), faults).Set("nCE=0 nOE=1 nWE=1");

    private static Rig Write(Rig rig, int address, int data) =>
        rig.Set($"nOE=1 {Put("A", 15, address)} {Put("D", 8, data)}", "nWE=0", "nWE=1");

    private static string Read(Rig rig, int address) =>
        rig.Set($"nOE=0 {Put("A", 15, address)} {Put("D", 8, null)}").ReadHex("D", 8);
}

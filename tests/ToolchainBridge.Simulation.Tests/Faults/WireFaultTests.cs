using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Simulation.Tests.Faults;

public sealed class WireFaultTests
{
    private const string Rom = "D0 nCE nOE nWE";

    [Theory]
    [InlineData("wired-and:A,B", "00 00 11")]
    [InlineData("wired-or:a,b", "11 11 11")]
    [InlineData("dominant:A,U1.10", "11 00 11")]
    [InlineData("wired-or:A,GND", "00 01 01")]
    [InlineData("stuck-high:B", "11 01 01")]
    public void Read_ShortedNets_GivesTheWinnerAndDoesNotStop(string fault, string levels)
    {
        var rig = new Rig("A B", _ => { }, fault);

        Assert.Equal(
            levels,
            string.Join(' ', new[] { "A=1 B=0", "A=0 B=1", "A=Z B=1" }.Select(update => rig.Set(update).Read("A B")))
        );
    }

    [Theory]
    [InlineData("open:U2.1", "??")]
    [InlineData("open-low:U2.1", "11")]
    [InlineData("open-high:U2.1", "00")]
    [InlineData("open-high:U2.2", "11")]
    [InlineData("open-last:U2.2", "11")]
    public void Read_OpenAtAPartWithNoScan_FloatsAsAsked(string fault, string levels)
    {
        var rig = new Rig("A0 nY0", board => board.Model("U2", PartKind.Buffer, "A0 nY0"), fault);

        Assert.Equal(levels, rig.Set("A0=0").Read("nY0") + rig.Set("A0=1").Read("nY0"));
    }

    [Fact]
    public void Read_OpenThatKeepsItsLevel_GivesWhatWasLastDriven()
    {
        var rig = new Rig("A", board => board.Part("R1", "1k", "A", "+3V3"), "open-last:R1.1");

        Assert.Equal("01", rig.Set("A=0", "A=Z").Read("A") + rig.Set("A=1", "A=Z").Read("A"));
    }

    [Fact]
    public void Set_FaultThatSelectsAMemory_DoesNotStopButTheTestsOwnContentionDoes()
    {
        var rig = new Rig("D0 nCE", board => board.Model("U2", PartKind.ParallelRom, "D0 nCE"), "stuck-low:nCE");

        Assert.Equal("?", rig.Set("nCE=1", "D0=1").Read("D0"));
        Assert.NotNull(rig.Set("nCE=0").Harm);
    }

    [Fact]
    public void Set_FaultThatTurnsAReadIntoAWrite_Stops()
    {
        var rig = new Rig(Rom, board => board.Model("U2", PartKind.ParallelRom, Rom), "stuck-low:nWE");

        Assert.Null(rig.Set("nCE=1 nOE=1 nWE=1").Harm);
        Assert.Equal(
            "U2 may be changed permanently: a write cycle begins through U2.4 (nWE) and U2.2 (nCE).",
            rig.Set("nCE=0").Harm
        );
    }
}

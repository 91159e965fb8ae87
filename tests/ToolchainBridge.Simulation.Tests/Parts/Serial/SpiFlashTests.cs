using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Simulation.Tests.Parts.Serial;

public sealed class SpiFlashTests
{
    private const string Pins = "nCS SCK SI SO nHOLD nWP";

    private Rig _rig = PowerUp(sfdp: true);

    [Theory]
    [InlineData("AB 9F", "EF4016??")]
    [InlineData("9F", "????????")]
    [InlineData("AB B9 9F", "????????")]
    [InlineData("AB 5A00000000", "53464450")]
    [InlineData("AB 5A00000200", "4450????")]
    [InlineData("AB 03000000", "????????")]
    public void Read_AfterSomeCommands_GivesTheAnswerToTheLast(string commands, string answer)
    {
        Send(commands);

        Assert.Equal(answer, Receive(32));
    }

    [Fact]
    public void Read_ParametersOfAPartThatHasNone_GivesNoise()
    {
        _rig = PowerUp(sfdp: false);
        Send("AB 5A00000000");

        Assert.Equal("??", Receive(8));
    }

    [Fact]
    public void Read_ClockedDuringHold_ResumesUnshifted()
    {
        Send("AB 9F");
        var first = Receive(4);
        _rig.Set("SCK=0", "nHOLD=0", "SCK=1", "SCK=0", "nHOLD=1");

        Assert.Equal("EF40", first + Receive(12));
    }

    [Fact]
    public void Read_OpcodeThatChangedWithTheClock_GivesNoise()
    {
        Send("AB");
        _rig.Set("SCK=0 SI=0", "nCS=1", "nCS=0")
            .Set([.. "10011111".SelectMany(bit => new[] { "SCK=0", $"SCK=1 SI={bit}" })]);

        Assert.Equal("??", Receive(8));
    }

    [Theory]
    [InlineData("06")]
    [InlineData("02")]
    [InlineData("C7")]
    public void Send_OpcodeThatAlters_Stops(string opcode)
    {
        Send(opcode);

        Assert.Equal(
            $"U2 may be changed permanently: it is sent the opcode {opcode}h through U2.3 (SI) and U2.1 (nCS).",
            _rig.Harm
        );
    }

    private static Rig PowerUp(bool sfdp) =>
        new Rig(Pins, board =>
            board.Model("U2", PartKind.SpiFlash, Pins, new() { JedecId = "EF4016", Sfdp = sfdp })
        ).Set("nHOLD=1 nWP=1");

    /// <summary>Sends commands, and leaves the part selected after the last.</summary>
    private void Send(string commands)
    {
        foreach (var command in commands.Split(' '))
        {
            _rig.Set("SCK=0", "nCS=1", "nCS=0");
            foreach (var bit in Convert.FromHexString(command).SelectMany(octet => $"{octet:B8}"))
            {
                _rig.Set($"SCK=0 SI={bit}", "SCK=1");
            }
        }
    }

    private string Receive(int bits) =>
        Rig.Hex(string.Concat(Enumerable.Range(0, bits).Select(_ => _rig.Set("SCK=0", "SCK=1").Read("SO"))));
}

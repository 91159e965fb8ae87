using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Tests.Signatures;

public sealed class WalkingSignaturesTests
{
    private const int Turns = 9;

    public static bool Level(int turn, int turns, int cycle)
    {
        var (own, pass) = ((2 * turn) + 1, 2 * turns);
        return cycle == own || (cycle >= pass + own && cycle != (2 * pass) + own);
    }

    [Theory]
    [InlineData(8, 0)]
    [InlineData(17, 5)]
    [InlineData(64, 63)]
    public void EveryWaveform_FromTheTable_IsWhatTheRegisterGivesCycleByCycle(int width, int cell)
    {
        var register = new SignatureRegister(width, "", 0, 1, [new SignatureInput("1", 0, cell, 0)]) { Taps = "" };
        var table = new WalkingSignatures(Turns);
        ulong Run(Func<int, bool> level) =>
            new Misr(register).Run(0, 0, new() { [0] = Waveform.Of(6 * Turns, level) }, null, 6 * Turns).Signature;

        Assert.Equal(Run(_ => true), table.StuckHigh(register, cell));
        for (var turn = 0; turn < Turns; turn++)
        {
            var other = (turn + 4) % Turns;
            Assert.All([-1, 0, 1], late =>
                Assert.Equal(Run(at => Level(turn, Turns, at - late)), table.Of(register, cell, turn, late))
            );
            Assert.Equal(
                Run(at => Level(turn, Turns, at) && Level(other, Turns, at)),
                table.WiredAnd(register, cell, turn, other)
            );
            Assert.Equal(
                Run(at => Level(turn, Turns, at) || Level(other, Turns, at)),
                table.WiredOr(register, cell, turn, other)
            );
        }
    }
}

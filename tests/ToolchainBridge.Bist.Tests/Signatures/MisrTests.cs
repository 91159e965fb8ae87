using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist.Tests.Signatures;

public sealed class MisrTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(12, 4)]
    [InlineData(24, 5)]
    [InlineData(50, 6)]
    [InlineData(100, 7)]
    [InlineData(257, 9)]
    public void Layout_AnyNumberOfInputs_HasTheCutsOfTable10AndEachIsEven(int inputs, int cuts)
    {
        var register = Layout(inputs, 8);

        Assert.Equal(cuts, register.Cuts);
        Assert.Equal(inputs, register.Inputs.DistinctBy(input => input.Code).Count());
        Assert.All(Enumerable.Range(0, cuts), cut =>
            Assert.InRange(
                register.Inputs.Count(input => new Misr(register).HalfOf(input.Code, cut) == 1),
                inputs / 2,
                (inputs + 1) / 2
            )
        );
    }

    [Theory]
    [InlineData(3, 16)]
    [InlineData(50, 25)]
    [InlineData(300, 64)]
    public void Layout_FewOrManyInputs_IsPaddedOrFolded(int inputs, int width)
    {
        var register = Layout(inputs, 16);

        Assert.Equal((width, Math.Pow(2, -width)), (register.Width, register.Aliasing));
        Assert.All(register.Inputs, input => Assert.InRange(input.Cell, 0, width - 1));
    }

    [Fact]
    public void Run_RandomErrors_AliasAsOftenAsStated()
    {
        const int Trials = 100_000;
        var (register, random) = (Layout(4, 8), new SeededRandom(3));
        var misr = new Misr(register);

        var missed = Enumerable
            .Range(0, Trials)
            .Count(_ =>
                misr.Run(0, 0, new() { [0] = Waveform.Of(40, _ => random.Next(2) == 1) }, null, 40).Signature == 0
            );

        Assert.InRange(missed / (register.Aliasing * Trials), 0.85, 1.15);
    }

    private static SignatureRegister Layout(int inputs, int leastWidth) =>
        MisrLayout.Of([.. Enumerable.Range(0, inputs).Select(turn => new[] { ($"{turn}", turn) })], leastWidth);
}

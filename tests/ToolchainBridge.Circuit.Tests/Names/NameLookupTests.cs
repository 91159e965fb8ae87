using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Circuit.Tests.Names;

public sealed class NameLookupTests
{
    [Theory]
    [InlineData("~{IRQ}", "~{IRQ}")]
    [InlineData("irq", "~{IRQ}")]
    [InlineData("Ready", "Ready")]
    [InlineData("ready", "READY Ready")]
    [InlineData("CS", "/ram/CS /rom/CS")]
    [InlineData("/ROM/cs", "/rom/CS")]
    [InlineData("r/w", "/cpu/R{slash}W")]
    [InlineData("IR", "")]
    public void Matches_GivesTheNetsOfTheStrictestSpellingThatFits(string name, string nets)
    {
        var board = new Sketch()
            .Part("U7", "", "~{IRQ}", "READY", "Ready", "/ram/CS", "/rom/CS", "/cpu/R{slash}W")
            .Board();

        Assert.Equal(nets, string.Join(' ', new NameLookup(board).Nets.Matches(name)));
    }
}

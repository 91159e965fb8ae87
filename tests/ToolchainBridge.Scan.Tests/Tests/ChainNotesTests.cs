using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Scan.Tests.Plugs;

namespace ToolchainBridge.Scan.Tests.Tests;

public sealed class ChainNotesTests
{
    [Fact]
    public void Plan_ConnectorsOnToggledAndHeldNets_AreToBeLeftUnplugged()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A", "B:B", "B:C")
            .Part("J2", "", "A", "GND")
            .Part("J3", "", "B", "GND")
            .Part("J4", "", "C", "GND")
            .Part("TP1", "", "A")
            .Rule("B", NetRule.High)
            .Rule("C", NetRule.Leave);

        Assert.StartsWith("Leave J2 and J3 unplugged", Assert.Single(sketch.Plan().Chains[0].FixtureNotes));
    }

    [Fact]
    public void Plan_ConnectorWithAPlug_IsNotToBeLeftUnplugged() =>
        Assert.StartsWith(
            "Fit the plug on J2",
            Assert.Single(PlugSketches.TwoPins().Wired("J2.1 J2.4").Plan().Chains[0].FixtureNotes)
        );
}

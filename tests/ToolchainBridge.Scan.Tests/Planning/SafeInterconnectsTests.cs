using ToolchainBridge.Circuit.Safety;

namespace ToolchainBridge.Scan.Tests.Planning;

public sealed class SafeInterconnectsTests
{
    [Fact]
    public void Interconnects_ScanAndPlainParts_FollowTheScanTestsRules()
    {
        var sketch = new Sketch()
            .Device("U1", "B:FREE", "B:BUSY", "B:X", "B:~{RESET}")
            .Part("U2", "", "FREE:Bidirectional", "~{RESET}:Input")
            .Part("U9", "", "BUSY:ThreeState", "X:Input:~{CS}");

        var nodes = ScanPlanner
            .Interconnects(sketch.Prepare().Circuit, new OwnLogic(["U1", "U2"]))
            .Nodes.ToDictionary(node => node.Nets[0]);

        Assert.Null(nodes["FREE"].Barred);
        Assert.Equal(
            ["U1", "U2"],
            nodes["FREE"].Pins.Where(pin => pin.CanDrive && pin.CanRead).Select(pin => pin.Part)
        );
        Assert.Equal(("other-driver", "hazard"), (nodes["BUSY"].Barred.Code, nodes["~{RESET}"].Barred.Code));
        Assert.True(nodes["X"].HeldLevel);
    }
}

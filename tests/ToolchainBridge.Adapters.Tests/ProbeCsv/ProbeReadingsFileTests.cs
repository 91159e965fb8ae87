using ToolchainBridge.Adapters.ProbeCsv;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Tests.ProbeCsv;

public sealed class ProbeReadingsFileTests
{
    [Fact]
    public void OfCapacitances_AwkwardNames_StayTextInOneColumn() =>
        Assert.Equal(
            "side,step,net,capacitance_pf\ntop,1,\"A;=\"\"B\",1.5000\nbottom,2,'=A1,0.2500\n",
            ProbeReadingsFile.OfCapacitances([(Sides.Top, 1, "A;=\"B", 1.5), (Sides.Bottom, 2, "=A1", 0.25)])
        );

    [Fact]
    public void OfResistances_AnOpenCircuit_IsAnOverrange() =>
        Assert.Equal(
            "side,step,net,net2,ohms\n,1,A,A,0.5\n,2,A,+5V,OL\n",
            ProbeReadingsFile.OfResistances([
                (Sides.None, 1, "A", "A", 0.5),
                (Sides.None, 2, "A", "+5V", double.PositiveInfinity),
            ])
        );
}

using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;

namespace ToolchainBridge.Simulation.Tests.Wires;

public sealed class LevelTests
{
    [Fact]
    public void Read_FloatingWire_IsNoiseUntilDrivenAndThenKeepsItsLevel()
    {
        var rig = new Rig("A", _ => { });

        Assert.Equal("?", rig.Read("A"));
        Assert.Equal("1", rig.Set("A=1", "A=Z").Read("A"));
        Assert.Equal("0", rig.Set("A=0", "A=Z").Read("A"));
    }

    [Theory]
    [InlineData("1k", "10k", "1")]
    [InlineData("10k", "1k", "0")]
    [InlineData("10k", "10k", "?")]
    [InlineData("10k", "DNP", "1")]
    [InlineData("10k", "1k DNP", "?")]
    [InlineData("10k", "", "?")]
    public void Read_Divider_GoesByStrength(string up, string down, string level) =>
        Assert.Equal(
            level,
            new Rig("A", board => board.Part("R1", up, "A", "+3V3").Part("R2", down, "A", "GND")).Read("A")
        );

    [Theory]
    [InlineData("33", "4k7", "GND", "1")]
    [InlineData("1k", "1k", "GND", "?")]
    [InlineData("10k", "100", "GND", "0")]
    [InlineData("22", "39", "VTT", "1")]
    public void Read_BeyondASeriesResistor_IsWhatTheLoadLeaves(
        string series,
        string load,
        string supply,
        string level
    ) =>
        Assert.Equal(
            level,
            new Rig("A B", board => board.Part("R1", series, "A", "B").Part("R2", load, "B", supply))
                .Set("A=1")
                .Read("B")
        );

    [Fact]
    public void Read_BehindADrivenWire_IgnoresThePullThatItsDriverOvercomes() =>
        Assert.Equal(
            "1",
            new Rig("A B", board => board.Part("R1", "220", "A", "GND").Part("R2", "10k", "A", "B"))
                .Set("A=1")
                .Read("B")
        );

    [Fact]
    public void Read_TerminationAlone_IsNoise() =>
        Assert.Equal("?", new Rig("A", board => board.Part("R1", "49.9", "A", "VTT")).Set("A=1", "A=Z").Read("A"));

    [Theory]
    [InlineData("NT1", "1")]
    [InlineData("FB1", "?")]
    public void Read_AcrossAnUnfittedPart_PassesOnlyCopper(string part, string level) =>
        Assert.Equal(
            level,
            new Rig("A B", board => board.Part(part, "", "A", "B").Role(part, PartRole.Unfitted)).Set("A=1").Read("B")
        );

    [Fact]
    public void Read_AcrossADeclaredLink_FollowsItsFirstPin()
    {
        var rig = new Rig("A B", board => board
                .Part("U2", "", "A", "B:Output")
                .With(scan =>
                    scan with
                    {
                        Links =
                        [
                            ["u2.1", "U2.2"],
                        ],
                    }
                ));

        Assert.Equal("10", rig.Set("A=1").Read("B") + rig.Set("A=0").Read("B"));
        Assert.Contains("U2.2 drives a low", rig.Set("B=1").Harm);
    }

    [Fact]
    public void Read_AcrossAPlug_PassesBothWays()
    {
        var rig = new Rig("A B", board => board
                .Part("J2", "", "A", "B")
                .With(scan =>
                    scan with
                    {
                        Wires =
                        [
                            ["J2.1", "J2.2"],
                        ],
                    }
                ));

        Assert.Equal("10", rig.Set("A=1").Read("B") + rig.Set("A=Z B=0").Read("A"));
        Assert.NotNull(rig.Set("A=1").Harm);
    }

    [Fact]
    public void Read_RingOfLogicThatOscillates_IsNoise()
    {
        var rig = new Rig("A Y", board =>
            board.Model("U2", PartKind.Gate, "A0=A A1=Y nY=Y", new() { Function = GateFunction.And })
        );

        Assert.Equal("1?1", rig.Set("A=0").Read("Y") + rig.Set("A=1").Read("Y") + rig.Set("A=0").Read("Y"));
    }
}

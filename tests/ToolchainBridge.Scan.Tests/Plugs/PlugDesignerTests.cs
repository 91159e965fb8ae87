using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Plugs;
using ToolchainBridge.Scan.Settings;
using static ToolchainBridge.Scan.Tests.Plugs.PlugSketches;

namespace ToolchainBridge.Scan.Tests.Plugs;

public sealed class PlugDesignerTests
{
    [Theory]
    [InlineData('B', 'B', 4)]
    [InlineData('O', 'I', 4)]
    [InlineData('6', '6', 4)]
    [InlineData('F', 'I', 4)]
    [InlineData('B', 'D', 4)]
    [InlineData('I', 'I', 0)]
    [InlineData('O', 'O', 0)]
    [InlineData('D', 'I', 0)]
    [InlineData('F', 'B', 0)]
    public void Design_TwoPins_AreJoinedWhenOneCanDriveAndTheOtherRead(char first, char second, int joints)
    {
        var sketch = TwoPins(first, second);

        var plug = sketch.Plug();

        Assert.Equal(joints, plug.Joints);
        Assert.Equal(joints, sketch.Wired(plug.Pairs()).Plan().Joints.Count(joint => joint.IsProved));
    }

    [Theory]
    [InlineData("LA3_P", "LA3_N")]
    [InlineData("GP7", "GN7")]
    [InlineData("D+", "D-")]
    public void Design_HalvesOfAPairByTheirNets_AreNotJoined(string first, string second) =>
        Assert.Empty(new Sketch().Device("U1", $"B:{first}", "B:", $"B:{second}").Header(first, second).Plug().Wires);

    [Theory]
    [InlineData("IO_L7P_T1_34", "IO_L7N_T1_34", 0)]
    [InlineData("IO_L7P_T1_34", "IO_L8N_T1_34", 1)]
    [InlineData("PL38A", "PL38B", 0)]
    [InlineData("PL38A", "PL38C", 1)]
    public void Design_HalvesOfAPairByTheirPins_AreNotJoined(string first, string second, int wires) =>
        Assert.Equal(wires, TwoPins().PinNames(first, second).Plug().Wires.Count);

    [Fact]
    public void Design_NeighboursAtTheDeviceOrOnAnotherConnector_AreNotJoined()
    {
        Assert.Empty(new Sketch().Device("U1", "B:A", "B:B").Header("A", "B").Plug().Wires);
        Assert.Empty(TwoPins().Part("J3", "", "A", "B").Plug().Wires);
    }

    [Fact]
    public void Design_PinsThatMustNotBeWired_AreLeftOutWithTheReason()
    {
        Assert.Equal("other-driver", TwoPins().Part("U9", "ACME", "A:Output").Plug().WhyNot("J2.1"));
        Assert.Equal("held", TwoPins().Rule("A", NetRule.High).Plug().WhyNot("J2.1"));
        Assert.Equal("joined", TwoPins().Device("U2", "B:A").Plug().WhyNot("J2.1"));
        Assert.Equal("pulled-higher", TwoPins().Part("R1", "10k", "A", "+5V").Plug().WhyNot("J2.1"));
        Assert.Equal("no-partner", TwoPins('I', 'I').Plug().WhyNot("J2.1"));
        Assert.Equal("supply", TwoPins().Plug().WhyNot("J2.2"));
        Assert.Equal("no-net", TwoPins().Plug().WhyNot("J2.5"));
    }

    [Fact]
    public void Design_LineOfASerialFlash_IsLeftToItsOwnTest()
    {
        var sketch = TwoPins().Part("U5", "W25Q32JVSS", "+3V3", "SO", "+3V3", "GND", "A", "SCK", "+3V3", "+3V3");

        Assert.Equal("part-test", sketch.Plug().WhyNot("J2.1"));
    }

    [Fact]
    public void Design_PullsThatTogetherOverloadADriver_AreNotJoined()
    {
        var sketch = TwoPins().Part("R1", "220", "A", "GND");

        Assert.Single(sketch.Plug().Wires);
        Assert.Empty(sketch.Part("R2", "220", "B", "GND").Plug().Wires);
    }

    [Fact]
    public void Design_OutputsThatShareAnEnable_AreWiredOnlyWithinTheSwitchingLimit()
    {
        var sketch = new Sketch().Device("U1", "S:A", "S:", "I:B").Header("A", "B");

        Assert.Equal("switching-limit", sketch.Plug().WhyNot("J2.1"));
        var plug = sketch.With(settings => settings with { Ssol = SwitchingLimit.TryParse("2") }).Plug();
        Assert.Equal((4, 4), (plug.Joints, sketch.Wired(plug.Pairs()).Plan().Joints.Count(joint => joint.IsProved)));
    }

    [Fact]
    public void Design_WiresInTheSettings_AreKeptAndTheRestIsPaired()
    {
        var sketch = new Sketch()
            .Device("U1", "B:A", "B:", "B:B", "B:", "B:C", "B:", "B:D")
            .Part("J2", "", "A", "", "", "B", "", "", "C", "", "", "D", "", "", "", "", "", "")
            .Wired("j2.7 J2.1");

        var plug = sketch.Plug();

        Assert.Equal([(true, 0), (false, 4)], plug.Wires.Select(wire => (wire.IsKept, wire.Joints)));
        Assert.Equal(["J2.7 J2.1", "J2.4 J2.10"], plug.Pairs());
    }

    [Theory]
    [InlineData("J9", "The board has no part \"J9\".")]
    [InlineData("U1", "U1 is not a connector.")]
    public void Design_NameOfNoConnector_IsRefused(string name, string message)
    {
        var bad = Assert.Throws<InputException>(() =>
            PlugDesigner.Design(TwoPins().Prepare(), [name], false, CancellationToken.None)
        );

        Assert.Equal($"{message} Its connectors are J2 and J1.", Assert.Single(bad.Findings).ToString());
    }

    [Fact]
    public void Plan_RandomBoards_GainWhatTheyWerePromisedAndLoseNothing()
    {
        var promised = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var sketch = RandomBoard(new Random(seed));
            var (before, plug) = (sketch.Plan(), sketch.Plug());

            var after = sketch.Wired(plug.Pairs()).Plan();

            Assert.Equal((seed, plug.Joints), (seed, before.Plugs.Sum(gain => gain.Joints)));
            Assert.Equal((seed, plug.Joints), (seed, Proved(after) - Proved(before)));
            Assert.Subset(TestedForShorts(after), TestedForShorts(before));
            Assert.DoesNotContain(after.Findings, finding =>
                finding.Code is "scan.untested-wire" or "scan.wire-voltage"
            );
            promised += plug.Joints;
        }

        Assert.InRange(promised, 500, int.MaxValue);

        static int Proved(ScanPlan plan) => plan.Joints.Count(joint => joint.IsProved);

        static HashSet<string> TestedForShorts(ScanPlan plan) =>
            [.. plan.Coverage.Where(net => net.Shorts).Select(net => net.Net)];
    }

    /// <summary>Pins of every kind lead to J2, through series resistors and past pulls, LEDs and capacitors.</summary>
    private static Sketch RandomBoard(Random random)
    {
        string Any(params string[] choices) => choices[random.Next(choices.Length)];
        var nets = Enumerable.Range(0, random.Next(4, 20)).Select(index => $"S{index}").ToList();
        var sketch = new Sketch().Device(
            "U1",
            [.. nets.Select(net => $"{Any("B", "B", "B", "B", "I", "O", "6", "D", "S", "F")}:{net}")]
        );
        var ends = new List<string>();
        foreach (var (index, net) in nets.Index())
        {
            var end = Any(net, net, $"{net}_OUT");
            ends.Add(end);
            if (end != net)
            {
                sketch.Part($"R{index}", Any("0", "33", "470", "1k"), net, end);
            }

            _ = random.Next(8) switch
            {
                0 or 1 => sketch.Part($"R{100 + index}", Any("220", "1k", "10k"), Any(net, end), Any("GND", "+3V3")),
                2 => sketch.Part($"LED{index}", "LED", Any(net, end), "GND"),
                3 => sketch.Part($"C{index}", "100p", end, Any("GND", nets[0])),
                _ => sketch,
            };
        }

        return sketch.Part("J2", "", [.. ends.Append(ends[0]).OrderBy(_ => random.Next())]);
    }
}

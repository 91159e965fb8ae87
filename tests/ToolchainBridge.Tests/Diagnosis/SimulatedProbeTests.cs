using ToolchainBridge.Benchmarks.Probe;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using ToolchainBridge.Simulation.Probing;

namespace ToolchainBridge.Tests.Diagnosis;

/// <summary>
/// The planner, the screen, the retest and the diagnosis together, against a simulated board that knows only its
/// copper.
/// </summary>
public sealed class SimulatedProbeTests
{
    private const int Lines = 24;
    private const int Trials = 25;

    private static readonly Board Board = Bus();
    private static readonly CopperModel Model = new(Board);

    [Theory]
    [InlineData(ProbeMode.OnePad, 1)]
    [InlineData(ProbeMode.OnePad, 2)]
    [InlineData(ProbeMode.OnePad, 5)]
    [InlineData(ProbeMode.EveryPad, 3)]
    [InlineData(ProbeMode.BareBoard, 0)]
    public void GoodBoardsThatVary_RaiseNoAlarm(ProbeMode mode, int masters)
    {
        var bench = new ProbeBench(Board, Model, mode, masters);

        Assert.Empty(Enumerable.Range(0, 200).SelectMany(_ => bench.Test().Suspects));
    }

    [Theory]
    [InlineData(ProbeMode.OnePad)]
    [InlineData(ProbeMode.EveryPad)]
    [InlineData(ProbeMode.BareBoard)]
    public void InjectedShortsAndOpens_AreFoundAndNamed(ProbeMode mode)
    {
        var (bench, random) = (new ProbeBench(Board, Model, mode), new RandomFaults(Model, seed: 1));

        // One touch cannot see a single pad leave the pour, which has a test of its own.
        var opens = random.Cuts().Take(Trials).Concat(random.LoosePins().Take(Trials));
        var faults = random
            .Shorts()
            .Take(Trials)
            .Concat(opens.Where(open => mode != ProbeMode.OnePad || open.Net != "GND"));

        Assert.All(faults, fault => Assert.True(bench.Test(fault).Names(fault), fault.ToString()));
    }

    [Theory]
    [InlineData(ProbeMode.OnePad)]
    [InlineData(ProbeMode.EveryPad)]
    [InlineData(ProbeMode.BareBoard)]
    public void SeveralFaultsAtOnce_AreEachNamed(ProbeMode mode)
    {
        var outcome = new ProbeBench(Board, Model, mode).Test(
            new CopperFault.Bridge("D0", "GND"),
            new CopperFault.Bridge("D7", "D8"),
            new CopperFault.Cut("D15", new Point(5, 7.5))
        );

        Assert.Equal(["D0 GND", "D7 D8", "D15"], outcome.Faults.Select(fault => string.Join(' ', fault.Nets)));

        // The program touches only the two ends, and so cannot tell which of them is cut off.
        Assert.Equal(mode == ProbeMode.BareBoard ? ["J1.15", "U2.15"] : ["J1.15"], outcome.Faults[2].Pins);
    }

    [Fact]
    public void FarPadThatLeavesAPour_PassesOneTouchAndFailsEveryPad()
    {
        var onePad = new ProbeBench(Board, Model, ProbeMode.OnePad);
        var touched = onePad.Data.Screen.Single(step => step.First.Net == "GND").First;
        var fault = new CopperFault.LoosePin("GND", "J2", touched.Pin == "1" ? "2" : "1");

        Assert.Empty(onePad.Test(fault).Faults);
        Assert.True(new ProbeBench(Board, Model, ProbeMode.EveryPad).Test(fault).Names(fault));
    }

    /// <summary>
    /// Lines of seeded lengths, from J1 by way of U1 and a via to U2 on the bottom, beside a pour of ground.
    /// </summary>
    private static Board Bus()
    {
        var random = new SeededRandom(1);
        var lines = Enumerable
            .Range(0, Lines)
            .Select(line => (Net: $"D{line}", Pin: $"{line}", Y: 0.5 * line, End: 20.0 + random.Next(15)))
            .ToList();
        Pad[] pads =
        [
            .. lines.Select(line => Pad(line.Net, "J1", line.Pin, 0, line.Y, Sides.Top)),
            .. lines.Select(line => Pad(line.Net, "U1", line.Pin, 10, line.Y, Sides.Top)),
            .. lines.Select(line => Pad(line.Net, "U2", line.Pin, line.End, line.Y, Sides.Bottom)),
            .. Enumerable.Range(1, 3).Select(pin => Pad("GND", "J2", $"{pin}", 10 * pin, -5, Sides.Top)),
        ];
        var pins = pads.Select(pad => new Pin(pad.Part, pad.Pin, pad.Net)).ToList();
        return new Board
        {
            Pads = pads,
            Parts = [.. pins.GroupBy(pin => pin.Part, (part, own) => new Part(part, [.. own]))],
            Nets = [.. pins.GroupBy(pin => pin.Net, (net, own) => new Net(net, [.. own]))],
            Copper = new BoardCopper
            {
                Layers = ["top", "bottom"],
                Tracks =
                [
                    .. lines.Select(line => new Track(line.Net, 0, 0.2, [new(0, line.Y), new(15, line.Y)])),
                    .. lines.Select(line => new Track(line.Net, 1, 0.2, [new(15, line.Y), new(line.End, line.Y)])),
                ],
                Vias = [.. lines.Select(line => new Via(line.Net, new Point(15, line.Y), 0.3, 0, 1))],
                Zones = [new Zone("GND", 0, [new(0, -20), new(40, -20), new(40, -0.4), new(0, -0.4)], [])],
            },
        };
    }

    private static Pad Pad(string net, string part, string pin, double x, double y, Sides side) =>
        new(PadKind.Surface, new Point(x, y))
        {
            Net = net,
            Part = part,
            Pin = pin,
            Width = 3,
            Height = 0.25,
            Copper = side,
            Access = side,
        };
}

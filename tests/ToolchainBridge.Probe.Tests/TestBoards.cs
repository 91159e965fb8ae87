using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Probe.Tests;

internal static class TestBoards
{
    public static ProbeSettings Quick { get; } = new() { Effort = RouteEffort.Quick };

    /// <summary>A pad of 1 mm, through-hole if it is on both sides.</summary>
    public static Pad Pad(string net, double x, double y, string pin = null, Sides sides = Sides.Top) =>
        new(sides == Sides.Both ? PadKind.ThroughHole : PadKind.Surface, new Point(x, y))
        {
            Net = net,
            Part = pin?.Split('.')[0],
            Pin = pin?.Split('.')[1],
            Width = 1,
            Height = 1,
            Copper = sides,
            Access = sides,
        };

    public static Pad Via(string net, double x, double y, Sides open = Sides.Both) =>
        Pad(net, x, y, sides: Sides.Both) with
        {
            Kind = PadKind.Via,
            Access = open,
        };

    public static Board Of(params Pad[] pads)
    {
        var pins = pads.Where(pad => pad.Part is not null)
            .Select(pad => new Pin(pad.Part, pad.Pin, pad.Net))
            .Distinct()
            .ToList();
        return new Board
        {
            Pads = pads,
            Parts = [.. pins.GroupBy(pin => pin.Part, (part, own) => new Part(part, [.. own]))],
            Nets =
            [
                .. pads.Select(pad => pad.Net)
                    .OfType<string>()
                    .Distinct()
                    .Select(net => new Net(net, pins.FindAll(pin => pin.Net == net))),
            ],
        };
    }

    /// <summary>
    /// Nets of two to five pads on a grid, so that many share a column. The pads take the given sides in turn.
    /// </summary>
    public static Board Random(int seed, int nets, params Sides[] sides)
    {
        var random = new SeededRandom((ulong)seed);
        int[] places = [.. Enumerable.Range(0, 20 * nets)];
        random.Shuffle<int>(places);
        return Of([
            .. Enumerable
                .Range(0, nets)
                .SelectMany(net => Enumerable.Repeat(net, 2 + random.Next(4)))
                .Select(
                    (net, i) =>
                        Pad(
                            $"N{net}",
                            2.5 * (places[i] % 12),
                            0.5 * (places[i] / 12),
                            $"U{i}.1",
                            sides[i % sides.Length]
                        )
                ),
        ]);
    }

    public static ProbePlan Plan(this Board board, ProbeSettings settings = null, ProbeMachine machine = null) =>
        ProbePlanner.Plan(BoardParts.Of(board), settings ?? Quick, machine ?? new ProbeMachine());

    public static List<ProbeStop> Stops(this ProbePlan plan) => [.. plan.Routes.SelectMany(route => route.Stops)];

    /// <summary>The pair of nets of each isolation step, as A-B, in order.</summary>
    public static List<string> IsolatedNets(this ProbePlan plan) =>
        [
            .. plan
                .Program.Steps.Where(step => step.Test == ProbeTest.Isolation)
                .Select(step =>
                    string.Join('-', new[] { step.First.Net, step.Second.Net }.Order(StringComparer.Ordinal))
                )
                .Order(),
        ];
}

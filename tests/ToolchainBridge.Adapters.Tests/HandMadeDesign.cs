using System.Text;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Tests;

/// <summary>
/// Results that no planner made: a board of the given pads, each of which is probed if it is on a net.
/// </summary>
internal static class HandMadeDesign
{
    public static Pad Surface(string net, string part, string pin, double x, double y, Sides side = Sides.Top) =>
        new(PadKind.Surface, new(x, y))
        {
            Net = net,
            Part = part,
            Pin = pin,
            Width = 1.2,
            Height = 0.6,
            Copper = side,
            Access = side,
        };

    public static Pad Through(string net, string part, string pin, double x, double y) =>
        Surface(net, part, pin, x, y, Sides.Both) with
        {
            Kind = PadKind.ThroughHole,
            Width = 1.6,
            Height = 1.6,
            IsRound = true,
            Drill = 0.8,
        };

    public static Pad Via(string net, double x, double y) => Through(net, null, null, x, y) with { Kind = PadKind.Via };

    public static DesignResults Of(params Pad[] pads)
    {
        var pins = pads.Where(pad => pad.Pin is not null)
            .Select(pad => new Pin(pad.Part, pad.Pin, pad.Net))
            .Distinct()
            .ToList();
        var board = new Board
        {
            Pads = pads,
            Parts = [.. pins.GroupBy(pin => pin.Part).Select(part => new Part(part.Key, [.. part]))],
            Nets =
            [
                .. pads.Select(pad => pad.Net)
                    .OfType<string>()
                    .Distinct()
                    .Select(net => new Net(net, [.. pins.Where(pin => pin.Net == net)])),
            ],
        };
        var routes = pads.Where(pad => pad.Net is not null)
            .GroupBy(pad => pad.Access == Sides.Bottom ? Sides.Bottom : Sides.Top)
            .Select(side => new ProbeRoute(
                side.Key,
                [.. side.Select(pad => new ProbeStop(pad.Net, pad, pad.Position))],
                new(1, 1, 2)
            ));
        return new DesignResults(
            "demo",
            board,
            new ScanPlan(),
            new ProbePlan { Routes = [.. routes] },
            new BistPlan(),
            []
        )
        {
            Parts =
            [
                .. board.Parts.Select(part => new PartSummary(part.Reference, "unknown", "") { Side = SideOf(part) }),
            ],
        };

        Sides SideOf(Part part) => pads.First(pad => pad.Part == part.Reference).Copper;
    }

    public static DesignResults WithNets(params string[] nets) =>
        Of([.. nets.Select((net, index) => Surface(net, "U1", $"{index + 1}", index, 0))]);

    /// <summary>The same, with the first two stops made into one step of two probes.</summary>
    public static DesignResults Paired(this DesignResults results)
    {
        var route = results.Probe.Routes[0];
        var paired = route with { Stops = [route.Stops[0] with { Second = route.Stops[1] }] };
        return results with { Probe = results.Probe with { Mode = ProbeMode.TwoProbes, Routes = [paired] } };
    }

    public static string Text(this OutputFile file) => Encoding.UTF8.GetString(file.Content.Span);

    public static string[] Lines(this OutputFile file) => file.Text().TrimEnd('\n').Split('\n');
}

using System.Text;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Probe;
using ToolchainBridge.Probe.TestPoints;
using ToolchainBridge.Scan;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Adapters.Tests.Layout;

/// <summary>Designs for the report and layout adapters, with the real planners' results.</summary>
internal static class Sketch
{
    /// <summary>A surface pad on top, 0.5 mm square.</summary>
    public static Pad Pin(string part, string pin, string net, double x, double y) =>
        new(PadKind.Surface, new Point(x, y))
        {
            Part = part,
            Pin = pin,
            Net = net,
            Width = 0.5,
            Height = 0.5,
            Copper = Sides.Top,
            Access = Sides.Top,
        };

    public static Pad TentedVia(string net, double x, double y, double width = 0.6) =>
        new(PadKind.Via, new Point(x, y))
        {
            Net = net,
            Width = width,
            Height = width,
            Drill = 0.3,
            IsRound = true,
            Copper = Sides.Both,
        };

    /// <summary>
    /// An assembled board of 40 by 30 mm with no scan. Each part is on top, and its body reaches 2 mm beyond its pads.
    /// </summary>
    public static DesignResults Of(IReadOnlyList<Pad> pads, ProbeSettings probe = null)
    {
        var pins = pads.Where(pad => pad.Part is not null).Select(pad => new Pin(pad.Part, pad.Pin, pad.Net)).ToList();
        var board = new Board
        {
            Pads = pads,
            Nets = [.. pins.GroupBy(pin => pin.Net).Select(net => new Net(net.Key, [.. net]))],
            Parts =
            [
                .. pins.GroupBy(pin => pin.Part)
                    .Select(part => new Part(part.Key, [.. part]) { Side = Sides.Top, Body = BodyOf(part.Key) }),
            ],
            Outline =
            [
                [new(0, 0), new(40, 0), new(40, 30), new(0, 30), new(0, 0)],
            ],
        };
        return Plan(board, new ScanPlan(), probe ?? new ProbeSettings { Assembled = true });

        IReadOnlyList<Point> BodyOf(string part) =>
            Box.Around(pads.Where(pad => pad.Part == part).Select(pad => pad.Position)).Grown(2).Corners;
    }

    /// <summary>The sample with its memory quiet, and no BIST.</summary>
    public static DesignResults Sample(ProbeSettings probe)
    {
        var files = Directory
            .GetFiles(Repository.Sample, "*", SearchOption.AllDirectories)
            .Select(path => new DesignFile(
                Path.GetRelativePath(Repository.Sample, path).Replace('\\', '/'),
                File.ReadAllBytes(path)
            ));
        var design = DesignReader.Read([.. files], [], new InputSettings(), cancellation: CancellationToken.None);
        var settings = new ScanSettings { Parts = new Dictionary<string, PartRole> { ["U4"] = PartRole.Quiet } };
        return Plan(
            design.Board,
            ScanPlanner.Plan(design.Board, design.Devices, settings, CancellationToken.None),
            probe
        );
    }

    public static Dictionary<string, string> Write(IAdapter adapter, DesignResults results) =>
        adapter
            .Write(results, new NoOptions(), CancellationToken.None)
            .ToDictionary(file => file.Name, file => Encoding.UTF8.GetString(file.Content.Span));

    private static DesignResults Plan(Board board, ScanPlan scan, ProbeSettings settings)
    {
        var parts = BoardParts.Of(board);
        var probe = ProbePlanner.Plan(parts, settings with { Effort = RouteEffort.Quick }, new ProbeMachine());
        var results = new DesignResults(
            "sketch",
            board,
            scan,
            probe,
            new BistPlan(),
            [.. scan.Findings, .. probe.Findings]
        )
        {
            Parts = PartSummaries.Of(parts),
        };
        return results with { TestPoints = new(() => TestPointPlanner.Plan(results, parts, settings, () => board)) };
    }
}

using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Bist;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Layout;

/// <summary>Writes the three lists, and gathers a marker for each row that has a place.</summary>
internal sealed class LayoutSheets(DesignResults results)
{
    private static readonly string[] PlaceColumns = ["side", "x_mm", "y_mm", "kicad_x_mm", "kicad_y_mm"];

    private readonly Dictionary<string, PartSummary> _parts = results.Parts.ToDictionary(part => part.Reference);
    private readonly List<Marker> _markers = [];

    public IReadOnlyList<Marker> Markers => _markers;

    public string TestPoints(IEnumerable<TestPoint> points) =>
        CsvTable.Write(
            [
                "marker",
                "net",
                "pins",
                "action",
                "advice",
                .. PlaceColumns,
                "scan_reason",
                "scan_remedy",
                "probe_reason",
                "probe_remedy",
            ],
            points.Select<TestPoint, CsvCell[]>(point =>
                [
                    point.Marker,
                    point.Net.Name,
                    point.Net.Pins.Count,
                    point.Action,
                    point.Advice,
                    .. Mark(
                        MarkerShape.Circle,
                        $"{point.Marker} {point.Net.Name} ({SpotOf(point)?.SideName})",
                        SpotOf(point)
                    ),
                    point.WhyNoScan?.Reason,
                    point.WhyNoScan?.Remedy,
                    point.WhyNoProbe?.Reason,
                    point.WhyNoProbe?.Remedy,
                ]
            )
        );

    public string Chains() =>
        CsvTable.Write(
            ["marker", "part", "net", "code", "fault", "remedy", .. PlaceColumns],
            results.Findings.Where(ChainBreaks.Include).Select(ChainRow)
        );

    public string Bist() =>
        CsvTable.Write(
            [
                "marker",
                "part",
                "cells",
                "gates",
                "flip_flops",
                "driving_pins",
                "receiving_pins",
                "other_pins",
                .. PlaceColumns,
            ],
            results.Bist.Parts.Select(BistRow)
        );

    private static string Pins(BistPart part, Func<PinRole, bool> isWanted) =>
        string.Join(' ', part.Pins.Where(pin => isWanted(pin.Role)).Select(pin => $"{part.Part}.{pin.Number}"));

    private static Spot? SpotOf(TestPoint point) => point.Position is { } place ? new Spot(place, point.Side) : null;

    private static Point Middle(IReadOnlyList<Point> corners) =>
        new(
            (corners.Min(corner => corner.X) + corners.Max(corner => corner.X)) / 2,
            (corners.Min(corner => corner.Y) + corners.Max(corner => corner.Y)) / 2
        );

    private CsvCell[] ChainRow(Findings.Finding fault, int index)
    {
        var marker = Invariant($"C{index + 1}");
        var place = Mark(MarkerShape.Cross, $"{marker} chain fault at {fault.Part}", SpotOf(fault.Part, fault.Net));
        return [marker, fault.Part, fault.Net, fault.Code, fault.Message, fault.Remedy, .. place];
    }

    private CsvCell[] BistRow(BistPart part, int index)
    {
        var marker = Invariant($"B{index + 1}");
        var label = Invariant($"{marker} BIST in {part.Part}: {part.Gates} gates");
        return
        [
            marker,
            part.Part,
            part.Cells,
            part.Gates,
            part.FlipFlops,
            Pins(part, role => role == PinRole.Drive),
            Pins(part, role => role == PinRole.Receive),
            Pins(part, role => role is not (PinRole.Drive or PinRole.Receive)),
            .. Mark(MarkerShape.Square, label, SpotOf(part.Part, net: null)),
        ];
    }

    /// <summary>The part's pad on the net, or else its middle.</summary>
    private Spot? SpotOf(string? reference, string? net)
    {
        var pad = results.Board.Pads.FirstOrDefault(pad => net is not null && pad.Part == reference && pad.Net == net);
        return _parts.GetValueOrDefault(reference ?? "") is { Body.Count: > 0 } part
            ? new Spot(pad?.Position ?? Middle(part.Body), part.Side)
            : null;
    }

    /// <returns>The cells of <see cref="PlaceColumns"/>.</returns>
    private CsvCell[] Mark(MarkerShape shape, string label, Spot? spot)
    {
        if (spot is null)
        {
            return ["", "", "", "", ""];
        }

        _markers.Add(new Marker(shape, label, spot));
        var origin = results.Board.PageOrigin;
        return [spot.SideName, .. Cells(spot.Position), .. origin is null ? ["", ""] : Cells(spot.OnPage(origin))];

        static CsvCell[] Cells(Point point) => [CsvCell.Number(point.X, 3), CsvCell.Number(point.Y, 3)];
    }
}

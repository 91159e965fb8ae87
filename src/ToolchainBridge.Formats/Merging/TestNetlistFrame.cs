using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Layouts;

namespace ToolchainBridge.Formats.Merging;

/// <summary>
/// Brings a layout into the frame of its board's IPC-D-356 file. Tools export the two from different origins, and a
/// user who adds the layout must not find the probe's coordinates moved, or a pad probed that the IPC-D-356 file
/// covers.
/// </summary>
internal sealed class TestNetlistFrame
{
    private readonly PlaceIndex<Pad> _listed = new();

    private TestNetlistFrame(List<Pad> listed) => listed.ForEach(pad => _listed.AddNear(pad, pad.Position));

    /// <param name="ipc">With the layout's names.</param>
    public static BoardDraft Fit(BoardDraft layout, BoardDraft ipc, ICollection<Finding> findings)
    {
        var ours = PadsOf(layout);
        var theirs = PadsOf(ipc);
        var frame = new TestNetlistFrame(theirs);
        var (shift, matches) = LikelyShifts(layout, ipc, ours, theirs)
            .Select(by =>
                (Shift: new BoardCopy(by), Matches: ours.Count(pad => frame._listed.At(Moved(pad, by)).Count > 0))
            )
            .MaxBy(trial => trial.Matches);
        if (matches == 0 || 2 * matches < Math.Min(ours.Count, theirs.Count))
        {
            var message =
                $"The pads of {layout.Path} do not line up with this file's at any offset, "
                + "so the results use the layout's own coordinates.";
            findings.Add(
                new Finding(Severity.Warning, "input.frames-differ", message)
                {
                    File = ipc.Path,
                    Remedy = "Export both from the same revision, or add the outdated one to inputs.ignore.",
                }
            );
            return layout;
        }

        Pad Place(Pad pad, string? net) => frame.Agree(PanelBuilder.Placed(pad, shift), net, layout.LacksMask);
        PartDraft PlacePart(PartDraft part) =>
            part with
            {
                Body = [.. part.Body.Select(shift.Place)],
                Terminals =
                [
                    .. part.Terminals.Select(pin => pin.Pad is { } pad ? pin with { Pad = Place(pad, pin.Net) } : pin),
                ],
            };

        // An export for assembly has no vias.
        var nets = layout.NetNames.ToHashSet();
        var hasVias = layout.LoosePads.Any(IsVia);
        var vias = ipc.LoosePads.Where(pad =>
            !hasVias && pad is { Kind: PadKind.Via, Net: { } net } && nets.Contains(net)
        );
        return layout with
        {
            Parts = [.. layout.Parts.Select(PlacePart)],
            LoosePads = [.. layout.LoosePads.Select(pad => Place(pad, pad.Net)), .. vias],
            Outline =
                layout.Outline.Count > 0
                    ? [.. layout.Outline.Select(line => line.Select(shift.Place).ToList())]
                    : ipc.Outline,
            Copper = layout.Copper?.Placed(shift),
            Panel = ipc.Panel,
        };
    }

    private static List<Pad> PadsOf(BoardDraft board) =>
        [
            .. board.Terminals.Where(pin => pin.Pad is not null).Select(pin => pin.Pad! with { Net = pin.Net }),
            .. board.LoosePads,
        ];

    private static bool IsVia(Pad pad) => pad.Kind == PadKind.Via;

    private static Point Moved(Pad pad, Point by) => new(pad.Position.X + by.X, pad.Position.Y + by.Y);

    /// <summary>
    /// None; that of the pins that both name; and for a file that names no pins, those of the outermost pads.
    /// </summary>
    private static IEnumerable<Point> LikelyShifts(BoardDraft layout, BoardDraft ipc, List<Pad> ours, List<Pad> theirs)
    {
        static Bounds Around(List<Pad> pads) =>
            Bounds.Of([.. pads.Where(pad => pad.Net is not null).Select(pad => pad.Position)]);
        static Point Between(Point from, Point to) => new(to.X - from.X, to.Y - from.Y);
        var from = Around(ours);
        var to = Around(theirs);
        Point[] shifts =
        [
            ExportDifferences.OriginShift(ipc, layout),
            Between(from.Low, to.Low),
            Between(from.High, to.High),
        ];
        return shifts.Where(shift => shift.DistanceTo(default) > ExportDifferences.SamePlace).Prepend(default);
    }

    /// <summary>
    /// The pad at the very place that the IPC-D-356 file has for it, and open only where that file says so.
    /// </summary>
    private Pad Agree(Pad pad, string? net, bool lacksMask)
    {
        // Pads may share a place: one on either side, or a via within a pad.
        var here = pad.Centres()
            .SelectMany(_listed.At)
            .Where(other => (other.Copper & pad.Copper) != Sides.None || other.Copper == pad.Copper)
            .ToList();
        var nearest = here.MinBy(other =>
            (other.Net != net, other.Kind != pad.Kind, other.Position.DistanceTo(pad.Position))
        );
        if (nearest is null)
        {
            return pad;
        }

        // A file may give a pad one record for each side, or one for its hole and one for its copper.
        var open = here.Where(other => other.Net == nearest.Net && IsVia(other) == IsVia(nearest))
            .Aggregate(Sides.None, (sides, other) => sides | other.Access);
        var access = open & (lacksMask && pad.Kind != PadKind.Hole ? pad.Copper : pad.Access);
        bool IsListed(Point place) => place.DistanceTo(nearest.Position) <= 2 * ExportDifferences.SamePlace;
        PadLand? Land(Sides side, PadLand? land) =>
            land is null || !access.HasFlag(side) ? null
            : IsListed(land.Centre) ? land with { Centre = nearest.Position }
            : land;
        return pad with
        {
            Position = pad.Drill > 0 && !IsListed(pad.Position) ? pad.Position : nearest.Position,
            Access = access,
            TopLand = Land(Sides.Top, pad.TopLand),
            BottomLand = Land(Sides.Bottom, pad.BottomLand),
        };
    }
}

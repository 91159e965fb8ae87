using ToolchainBridge.Boards;
using ToolchainBridge.Probe;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Ipc356;

/// <summary>
/// The records of a whole board. A panel adds a step for each further copy, and an image of what lies between them.
/// </summary>
internal sealed class BoardImages
{
    private readonly TestNetlist _netlist;
    private readonly Ipc356Units _units;
    private readonly Board _primary;
    private readonly Panel? _panel;
    private readonly Board _frame;
    private readonly int _layers;
    private readonly Ipc356Names _names;
    private readonly Ipc356Records _records;
    private readonly Ipc356Lists _lists;

    public BoardImages(TestNetlist netlist, Ipc356Units units)
    {
        _netlist = netlist;
        _units = units;

        // A step can only turn by right angles. Any other panel is written out as one large board.
        var board = netlist.Board;
        var canStep = board.Panel?.Copies.All(copy => copy.Rotation % 90 == 0 && units.Reaches(copy.Offset)) == true;
        _primary = canStep ? board : (board.Panel?.Whole ?? board);
        _panel = canStep ? board.Panel : null;
        _frame = _panel is null ? new Board() : FrameOf(board, _panel);

        List<Pad> pads = [.. _primary.Pads, .. _frame.Pads];
        _layers = Math.Max(_primary.Copper?.Layers.Count ?? (pads.Exists(IsInner) ? 3 : 2), 2);
        _names = new Ipc356Names([.. NetsOf(_primary), .. NetsOf(_frame)], pads);
        _records = new Ipc356Records(_names, units, _layers);
        _lists = new Ipc356Lists(_names, units);
    }

    public IEnumerable<string> Lines(CancellationToken cancellation)
    {
        // The format has no field for the count of layers. This is Allegro's wording.
        List<string> lines = [Invariant($"C  Number of etch Layers: {_layers}")];
        if (_primary.Copper is not { } copper || copper.Tracks.Count + copper.Zones.Count == 0)
        {
            lines.Add("C  No tracks are known: every pin is an end point, and adjacency is by the pads.");
        }

        lines.AddRange([.. _names.Definitions(), .. Image(_primary, "BOARD_EDGE", cancellation)]);
        foreach (var (index, copy) in _panel?.Copies.Skip(1).Index() ?? [])
        {
            var clockwise = (360 - (int)copy.Rotation) % 360;
            lines.Add(Invariant($"P  IMAGE {index + 2}"));
            lines.Add(
                Invariant($"309 {(copy.IsFlipped ? "MY" : "  ")} R{clockwise:000} {_units.Position(copy.Offset)}")
            );
        }

        return Image(_frame, "PANEL_EDGE", cancellation) is [_, ..] frame
            ? [.. lines, "P  IMAGE PANEL", .. frame]
            : lines;
    }

    private static bool IsInner(Pad pad) => pad is { Copper: Sides.None, Kind: not PadKind.Hole };

    private static IEnumerable<string> NetsOf(Board board) =>
        board
            .Pads.Select(pad => pad.Net)
            .Concat(board.Copper?.Tracks.Select(track => track.Net) ?? [])
            .Concat(board.Copper?.Zones.Select(zone => zone.Net) ?? [])
            .OfType<string>()
            .Distinct();

    /// <summary>The whole panel lists each copy in full, and then the rest.</summary>
    private static Board FrameOf(Board board, Panel panel)
    {
        List<T> Rest<T>(IReadOnlyList<T> all, IReadOnlyList<T>? ofOne) =>
            [.. all.Skip(panel.Copies.Count * (ofOne?.Count ?? 0))];
        return new Board
        {
            Pads = Rest(panel.Whole.Pads, board.Pads),
            Outline = Rest(panel.Whole.Outline, board.Outline),
            Copper = panel.Whole.Copper is { } copper
                ? new BoardCopper
                {
                    Layers = copper.Layers,
                    Tracks = Rest(copper.Tracks, board.Copper?.Tracks),
                    Vias = Rest(copper.Vias, board.Copper?.Vias),
                    Zones = Rest(copper.Zones, board.Copper?.Zones),
                }
                : null,
        };
    }

    private List<string> Image(Board image, string edge, CancellationToken cancellation)
    {
        List<string> lines = [.. Features(image)];
        foreach (var track in image.Copper is { } copper ? ConductorPaths.Of(copper) : [])
        {
            cancellation.ThrowIfCancellationRequested();
            lines.AddRange(track.Path.All(_units.Reaches) ? _lists.Conductor(track) : [LeftOut(track.Net)]);
        }

        var nets = NetsOf(image).ToHashSet();
        foreach (var net in nets.Order(StringComparer.Ordinal))
        {
            lines.AddRange(_lists.Adjacency(net, [.. _netlist.Neighbours[net].Where(nets.Contains)]));
        }

        lines.AddRange(
            image
                .Outline.Where(line => line.Count > 1 && line.All(_units.Reaches))
                .SelectMany(line => _lists.Outline(edge, line))
        );
        return lines;
    }

    private IEnumerable<string> Features(Board image)
    {
        // Vias may be stacked in one place, and then each pad takes one that reaches the same sides.
        var vias = (image.Copper?.Vias ?? [])
            .GroupBy(via => (via.Net, via.Position, Sides: SidesOf(via)))
            .ToDictionary(stack => stack.Key, stack => new Queue<Via>(stack));

        // A board of two layers has no inner one, so a pad that is on neither side has no copper at all.
        var pads = image.Pads.Where(pad => _layers > 2 || !IsInner(pad));
        foreach (var pad in pads.OrderBy(pad => pad.Net is null).ThenBy(pad => pad.Net, StringComparer.Ordinal))
        {
            var stack = pad.Kind == PadKind.Via ? vias.GetValueOrDefault((pad.Net, pad.Position, pad.Copper)) : null;
            var via = stack?.Count > 0 ? stack.Dequeue() : null;
            var fits =
                _units.Reaches(pad.Position)
                && _units.Reaches(pad.LandOn(Sides.Top).Centre)
                && _units.Reaches(pad.LandOn(Sides.Bottom).Centre);
            foreach (var line in fits ? _records.OfPad(pad, _netlist.MidPoints.Contains(pad), via) : [LeftOut(pad.Net)])
            {
                yield return line;
            }
        }
    }

    private Sides SidesOf(Via via) =>
        (via.FirstLayer == 0 ? Sides.Top : Sides.None) | (via.LastLayer == _layers - 1 ? Sides.Bottom : Sides.None);

    private string LeftOut(string? net) =>
        $"C  Left out, being too far from the origin: copper of {_names.NetField(net)}";
}

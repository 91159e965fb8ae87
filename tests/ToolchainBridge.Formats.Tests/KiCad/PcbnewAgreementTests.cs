using System.Text.Json;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Formats.Tests.KiCad;

/// <summary>Compares the board reader with KiCad's own, on KiCad's demo boards.</summary>
public sealed class PcbnewAgreementTests
{
    private const string Python = "/usr/bin/python3";
    private const string Demos = "/usr/share/kicad/demos";

    private const string ListPads = """
        import json, sys, pcbnew
        found = {}
        for path in sys.argv[1:]:
            board = pcbnew.PCB_PLUGIN().Load(path, None)
            origin = board.GetDesignSettings().GetAuxOrigin()
            def row(item, access):
                at = item.GetPosition()
                return dict(Net=item.GetNetname(), X=(at.x - origin.x) / 1e6, Y=(origin.y - at.y) / 1e6, Access=access)
            def is_open(pad, copper, mask):
                return pad.IsOnLayer(copper) and pad.IsOnLayer(mask)
            pads = [row(p, is_open(p, pcbnew.F_Cu, pcbnew.F_Mask) + 2 * is_open(p, pcbnew.B_Cu, pcbnew.B_Mask)) for p in board.GetPads()]
            vias = [row(t, None) for t in board.GetTracks() if t.GetClass() == "PCB_VIA"]
            found[path] = [r for r in pads + vias if r["Net"]]
        json.dump(found, open("found.json", "w"))
        """;

    // Each item is its net, its layers, its width, where it starts, and its length or area.
    private const string ListCopper = """
        import json, sys, pcbnew
        found = {}
        for path in sys.argv[1:]:
            board = pcbnew.PCB_PLUGIN().Load(path, None)
            origin = board.GetDesignSettings().GetAuxOrigin()
            stack = list(board.GetEnabledLayers().CuStack())
            rows = found[path] = []
            def add(kind, item, first, last, width, at, size):
                x, y = (at.x - origin.x) / 1e6, (origin.y - at.y) / 1e6
                rows.append(dict(Kind=kind, Net=item.GetNetname() or None, First=stack.index(first), Last=stack.index(last),
                                 Width=width / 1e6, X=x, Y=y, Size=size))
            for t in board.GetTracks():
                if t.GetClass() == "PCB_VIA":
                    add("via", t, t.TopLayer(), t.BottomLayer(), t.GetWidth(), t.GetPosition(), 0)
                else:
                    add("track", t, t.GetLayer(), t.GetLayer(), t.GetWidth(), t.GetStart(), t.GetLength() / 1e6)
            for z in board.Zones():
                for layer in (l for l in stack if z.IsOnLayer(l) and z.HasFilledPolysForLayer(l)):
                    fill = z.GetFilledPolysList(layer)
                    for island in map(fill.Outline, range(fill.OutlineCount())):
                        add("zone", z, layer, layer, 0, island.CPoint(0), abs(island.Area()) / 1e12)
        json.dump(found, open("found.json", "w"))
        """;

    [Fact]
    public void Read_DemoBoards_AgreesWithKiCadOnEveryConnectedPad()
    {
        foreach (var (path, expected) in AskKiCad<KiCadPad>(ListPads))
        {
            var board = ExportReader.Read(new DesignFile(path, File.ReadAllBytes(path)), new InputSettings()).Board;
            var pads = board.Pads.Where(pad => pad.Net is not null).ToList();
            var byNet = pads.ToLookup(pad => pad.Net);
            Assert.Equal(expected.Count, pads.Count);
            Assert.All(expected, theirs => Assert.True(byNet[theirs.Net].Any(theirs.Matches), $"{path}: {theirs}"));
        }
    }

    [Fact]
    public void Read_DemoBoards_AgreesWithKiCadOnEveryTrackViaAndZone()
    {
        var boards = AskKiCad<CopperItem>(ListCopper);

        Assert.Equal(3, boards.Values.SelectMany(items => items).DistinctBy(item => item.Kind).Count());
        foreach (var (path, expected) in boards)
        {
            // To KiCad the drawn shapes of a custom pad are no tracks or zones, so they are hidden from the reader
            // here.
            var text = File.ReadAllText(path).Replace("(primitives", "(unread", StringComparison.Ordinal);
            var ours = ItemsOf(Exports.WithCopper(text).Board.Copper).ToList();
            var byNet = ours.ToLookup(item => (item.Kind, item.Net, item.First, item.Last));
            Assert.All(expected, theirs =>
                Assert.True(
                    byNet[(theirs.Kind, theirs.Net, theirs.First, theirs.Last)].Any(theirs.Matches),
                    $"{path}: {theirs}"
                )
            );

            // Ours also has drawn shapes, which are on no net here, and the line round an old zone's fill.
            var islands = expected
                .Where(item => item.Kind == "zone")
                .Select(item => (item.First, item.X, item.Y))
                .ToHashSet();
            bool Counts(CopperItem item) =>
                item.Net is not null && !(item.Kind == "track" && islands.Contains((item.First, item.X, item.Y)));
            Assert.Equal(expected.Count(Counts), ours.Count(Counts));
        }
    }

    private static IEnumerable<CopperItem> ItemsOf(BoardCopper copper)
    {
        static double Length(IReadOnlyList<Point> path) => path.Zip(path.Skip(1), (a, b) => a.DistanceTo(b)).Sum();
        static double Area(IReadOnlyList<Point> ring) =>
            Math.Abs(ring.Zip(ring.Skip(1).Append(ring[0]), (a, b) => (a.X * b.Y) - (b.X * a.Y)).Sum()) / 2;
        return
        [
            .. copper.Tracks.Select(t => new CopperItem(
                "track",
                t.Net,
                t.Layer,
                t.Layer,
                t.Width,
                t.Path[0].X,
                t.Path[0].Y,
                Length(t.Path)
            )),
            .. copper.Vias.Select(v => new CopperItem(
                "via",
                v.Net,
                v.FirstLayer,
                v.LastLayer,
                v.Diameter,
                v.Position.X,
                v.Position.Y,
                0
            )),
            .. copper.Zones.Select(z => new CopperItem(
                "zone",
                z.Net,
                z.Layer,
                z.Layer,
                0,
                z.Outline[0].X,
                z.Outline[0].Y,
                Area(z.Outline)
            )),
        ];
    }

    private static Dictionary<string, List<T>> AskKiCad<T>(string script)
    {
        OutsideProgram.Demand(File.Exists(Python) && Directory.Exists(Demos), "kicad-demos");
        using var scratch = new ScratchFolder();
        var python = new OutsideProgram(Python);
        OutsideProgram.Demand(python.Run(scratch.Path, "-c", "import pcbnew").ExitCode == 0, "kicad");

        var run = python.Run(
            scratch.Path,
            ["-c", script, .. Directory.GetFiles(Demos, "*.kicad_pcb", SearchOption.AllDirectories)]
        );

        Assert.True(run.ExitCode == 0, run.Output);
        var boards = JsonSerializer.Deserialize<Dictionary<string, List<T>>>(File.ReadAllText(scratch["found.json"]));
        Assert.NotEmpty(boards);
        return boards;
    }

    /// <param name="Size">The length of a track, or the area of a zone.</param>
    private sealed record CopperItem(
        string Kind,
        string Net,
        int First,
        int Last,
        double Width,
        double X,
        double Y,
        double Size
    )
    {
        /// <summary>The chords of an arc are a little shorter than it is.</summary>
        public bool Matches(CopperItem ours) =>
            new Point(X, Y).DistanceTo(new Point(ours.X, ours.Y)) < 1e-5
            && Math.Abs(Width - ours.Width) < 1e-6
            && Math.Abs(Size - ours.Size) < 0.03;
    }

    private sealed record KiCadPad(string Net, double X, double Y, Sides? Access)
    {
        public bool Matches(Pad pad) =>
            pad.Position.DistanceTo(new Point(X, Y)) < 1e-5
            && (Access is null ? pad.Kind == PadKind.Via : Access == pad.Access);
    }
}

using System.Text.Json;
using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Probe.Copper;

namespace ToolchainBridge.Probe.Tests.Copper;

/// <summary>Holds the neighbours against the collision tests of KiCad's own geometry, on KiCad's demo boards.</summary>
public sealed class PcbnewAdjacencyTests
{
    private const string Python = "/usr/bin/python3";
    private const string Demos = "/usr/share/kicad/demos";

    // For each pair of nets, the narrowest of four gaps at which their copper collides on a layer. All copper on no net
    // is the net "". The gaps lie on either side of two windows. The rounded corners of pads, which we take as square,
    // need the room above them.
    private const string MeasureGaps = """
        import collections, itertools, json, sys, pcbnew
        GAPS = [240000, 400000, 1250000, 1420000]
        CELL = 2000000

        def copper(board, layer):
            drawn = [*board.GetDrawings(), *(item for part in board.GetFootprints() for item in part.GraphicalItems())]
            shapes = [item for item in drawn if isinstance(item, pcbnew.PCB_SHAPE)]
            pads = [pad for pad in board.GetPads() if pad.GetAttribute() != pcbnew.PAD_ATTRIB_NPTH]
            for item in (item for item in [*pads, *board.GetTracks(), *shapes] if item.IsOnLayer(layer)):
                box = item.GetBoundingBox()
                yield item.GetNetname() if item.IsConnected() else "", item.GetEffectiveShape(layer), box.GetOrigin(), box.GetEnd()
            for zone in (zone for zone in board.Zones() if zone.IsOnLayer(layer) and zone.HasFilledPolysForLayer(layer)):
                fill, edge = zone.GetFilledPolysList(layer), pcbnew.PCB_TRACK(board)
                edge.SetWidth(zone.GetMinThickness() if zone.GetFilledPolysUseThickness() else 0)
                for ring in map(fill.Outline, range(fill.OutlineCount())):
                    for a, b in itertools.pairwise(map(ring.CPoint, range(ring.PointCount() + 1))):
                        edge.SetStart(pcbnew.wxPoint(a.x, a.y))
                        edge.SetEnd(pcbnew.wxPoint(b.x, b.y))
                        yield zone.GetNetname(), edge.GetEffectiveShape(layer), a, b

        def span(a, b):
            return range((min(a, b) - CELL // 2) // CELL, (max(a, b) + CELL // 2) // CELL + 1)

        def measure(items, gaps):
            cells = collections.defaultdict(lambda: collections.defaultdict(list))
            for net, shape, a, b in items:
                for cell in itertools.product(span(a.x, b.x), span(a.y, b.y)):
                    cells[cell][net].append(shape)
            for nets in cells.values():
                for pair in itertools.combinations(sorted(nets), 2):
                    narrower = [gap for gap in GAPS if gap < gaps.get(pair, 1e9)]
                    for a, b in itertools.product(nets[pair[0]], nets[pair[1]]) if narrower else []:
                        while narrower and pcbnew.SHAPE.Collide(a, b, narrower[-1]):
                            gaps[pair] = narrower.pop()

        found = {}
        for path in sys.argv[1:]:
            board, gaps = pcbnew.PCB_PLUGIN().Load(path, None), {}
            for layer in board.GetEnabledLayers().CuStack():
                measure(copper(board, layer), gaps)
            found[path] = [dict(One=a, Other=b, Under=gap / 1e6) for (a, b), gap in gaps.items()]
        json.dump(found, open("found.json", "w"))
        """;

    [Fact]
    public void Neighbours_DemoBoards_MissNoClosePairAndListNoFarOne()
    {
        var (close, hidden) = (0, 0);
        foreach (var (path, measured) in AskKiCad())
        {
            var file = new DesignFile(path, File.ReadAllBytes(path));
            var copper = new CopperNets(
                ExportReader.Read(file, new InputSettings(), new ReadOptions { WantsCopper = true }).Board
            );
            var gaps = measured.ToDictionary(gap => NetPair.Of(gap.One, gap.Other), gap => gap.Under);
            List<NetPair> Under(double gap) => [.. gaps.Keys.Where(pair => pair.First != "" && gaps[pair] <= gap)];
            bool IsUnder(NetPair pair, double gap) => gaps.GetValueOrDefault(pair, double.MaxValue) <= gap;
            bool IsNear(NetPair pair, double gap) =>
                IsUnder(pair, gap) || (IsUnder(new("", pair.First), gap) && IsUnder(new("", pair.Second), gap));

            var narrow = copper.Neighbours(new AdjacencySettings { Window = 0.25 }, _ => true);
            var usual = copper.Neighbours(new AdjacencySettings(), _ => true);

            Assert.All(Under(0.24), pair =>
                Assert.True(narrow.Contains(pair) && usual.Contains(pair), $"{path}: {pair} is missed.")
            );
            Assert.All(narrow, pair => Assert.True(IsNear(pair, 0.4), $"{path}: {pair} is beyond 0.25 mm."));
            Assert.All(usual, pair => Assert.True(IsNear(pair, 1.42), $"{path}: {pair} is beyond 1.27 mm."));

            // A pair within the window may be left out only for a third net between them, and must show when no other
            // net is tested.
            var unlisted = Under(1.25).Except(usual).ToList();
            foreach (var pair in unlisted.Where((_, index) => index % (1 + (unlisted.Count / 2)) == 0))
            {
                Assert.Contains(
                    pair,
                    copper.Neighbours(new AdjacencySettings(), net => net == pair.First || net == pair.Second)
                );
            }

            var around = usual
                .SelectMany(pair => new[] { pair, new(pair.Second, pair.First) })
                .ToLookup(pair => pair.First, pair => pair.Second);
            Assert.All(unlisted, pair =>
                Assert.True(
                    around[pair.First].Any(third => IsUnder(NetPair.Of(third, pair.Second), 1.42)),
                    $"{path}: {pair}"
                )
            );
            (close, hidden) = (close + Under(0.24).Count, hidden + unlisted.Count);
        }

        Assert.True(close > 100 && hidden > 100, $"The demos have only {close} close and {hidden} hidden pairs.");
    }

    private static Dictionary<string, List<Gap>> AskKiCad()
    {
        OutsideProgram.Demand(File.Exists(Python) && Directory.Exists(Demos), "kicad-demos");
        using var scratch = new ScratchFolder();
        var python = new OutsideProgram(Python);
        OutsideProgram.Demand(python.Run(scratch.Path, "-c", "import pcbnew").ExitCode == 0, "kicad");

        var boards = Directory
            .GetFiles(Demos, "*.kicad_pcb", SearchOption.AllDirectories)
            .Where(path => new FileInfo(path).Length < 2e6);
        var run = python.Run(scratch.Path, ["-c", MeasureGaps, .. boards]);

        Assert.True(run.ExitCode == 0, run.Output);
        return JsonSerializer.Deserialize<Dictionary<string, List<Gap>>>(File.ReadAllText(scratch["found.json"]));
    }

    private sealed record Gap(string One, string Other, double Under);
}

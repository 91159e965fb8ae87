using ToolchainBridge.Bsdl;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Patterns;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Tests;

/// <summary>
/// Each board is drawn with the truth about its nets known, and the planned bits are played against that truth.
/// </summary>
public sealed class RandomBoardTests
{
    private enum Truth
    {
        Plain,
        PulledUp,
        Foreign,
        Tied,
        Select,
    }

    [Fact]
    public void Plan_RandomBoards_NeverHarmOrFailAGoodBoardAndFindTheirFaults()
    {
        var coded = 0;
        for (var seed = 1UL; seed <= 150; seed++)
        {
            var (sketch, truth) = Draw(new SeededRandom(seed));
            var plan = sketch.Plan();
            Assert.True(plan.Chains.Count == 1, $"seed {seed}: {string.Join('\n', plan.Findings)}");

            var fault = Play(plan.Chains[0], sketch, truth);

            Assert.True(fault is null, $"seed {seed}: {fault}");
            foreach (
                var net in truth
                    .Where(net => net.Value is Truth.Plain or Truth.PulledUp && KindsOn(sketch, net.Key).Contains('B'))
                    .Select(net => net.Key)
            )
            {
                var kinds = KindsOn(sketch, net);
                Assert.True(
                    plan.On(net).Shorts || kinds.Count(kind => kind == 'F') > 1 || kinds.Contains('S'),
                    $"seed {seed}: {net} {plan.On(net).Gap}"
                );
                Assert.True(
                    plan.On(net).Opens || kinds.Length == 1 || kinds.AsSpan().ContainsAny("FS"),
                    $"seed {seed}: opens on {net} {kinds}"
                );
            }

            coded += plan.Chains[0].CodedNodes;
        }

        Assert.True(coded > 1000);
    }

    [Fact]
    public void Plan_PartsAndNetsInAnotherOrder_GivesTheSameBits()
    {
        var (sketch, _) = Draw(new SeededRandom(7));
        var board = sketch.Board();

        var reversed = ScanPlanner.Plan(
            board with
            {
                Parts = [.. board.Parts.Reverse()],
                Nets = [.. board.Nets.Reverse()],
            },
            sketch.Files,
            sketch.AllSettings
        );

        Assert.Equal(sketch.Plan().Chains[0].Interconnect, reversed.Chains[0].Interconnect);
    }

    private static (Sketch, Dictionary<string, Truth>) Draw(SeededRandom random)
    {
        var sketch = new Sketch();
        var truth = Enumerable
            .Range(0, 2 + random.Next(40))
            .ToDictionary(i => $"N{i}", _ => (Truth)Math.Max(0, random.Next(9) - 4));
        var limits = new Dictionary<string, DeviceSettings>();
        foreach (var part in Enumerable.Range(1, 1 + random.Next(4)).Select(i => $"U{i}"))
        {
            string Pin(string net) =>
                $"{(truth[net] is Truth.Plain or Truth.PulledUp ? "BBBBBIIOODS6F" : "BBBIOD6")[random.Next(truth[net] is Truth.Plain or Truth.PulledUp ? 13 : 7)]}:{net}";
            sketch.Device(part, ["B:", .. truth.Keys.Where(_ => random.Next(3) > 0).Select(Pin)]);
            limits[part] = new DeviceSettings
            {
                Bsdl = new FileNames(sketch.Files[^1].File),
                Ssol = random.Next(2) == 0 ? null : SwitchingLimit.Count(1 + random.Next(6)),
            };
        }

        foreach (var (i, (net, kind)) in truth.Index())
        {
            sketch.Part($"TP{i}", "", net);
            _ = kind switch
            {
                Truth.PulledUp => sketch.Part($"R{i}", "4k7", net, "+3V3"),
                Truth.Tied => sketch.Part($"R{i}", "0", net, "GND"),
                Truth.Foreign => sketch.Part($"IC{i}", "", $"{net}:Bidirectional"),
                Truth.Select => sketch.Part($"IC{i}", "", $"{net}:Input:~{{CS}}"),
                _ => sketch,
            };
        }

        sketch.Settings = new ScanSettings
        {
            Ssol = SwitchingLimit.Count(1 + random.Next(12)),
            Coverage = random.Next(2) == 0 ? CodeCoverage.Opens : CodeCoverage.Diagnosis,
            Devices = limits,
        };
        return (sketch, truth);
    }

    private static string KindsOn(Sketch sketch, string net) =>
        string.Concat(
            sketch
                .Board()
                .Nets.Single(each => each.Name == net)
                .Pins.Where(pin => pin.Part.StartsWith('U'))
                .Select(pin =>
                    sketch
                        .Files.Single(file => file.Entity == $"CHIP_{pin.Part}_X")
                        .Cells.Last(cell => cell.Port == $"IO{int.Parse(pin.Number, null) - Chip.FirstSignal}")
                )
                .Select(cell =>
                    cell switch
                    {
                        { Design: "BC_7" } => 'B',
                        { Control: 1 } => 'S',
                        { Function: CellFunction.Output2, Control: null } => 'F',
                        _ => '-',
                    }
                )
        );

    private static string? Play(ChainTest test, Sketch sketch, Dictionary<string, Truth> truth)
    {
        var (netOf, cells) = (
            sketch
                .Board()
                .Parts.SelectMany(part => part.Pins)
                .ToDictionary(pin => (pin.Part, pin.Number), pin => pin.Net),
            new List<Cell>()
        );
        var offset = 0;
        foreach (var device in test.Devices.Reverse())
        {
            cells.AddRange(
                device
                    .Bsdl.Cells.Where(cell => cell.Port is not null)
                    .Select(cell => new Cell(device.Part, offset, cell, netOf[(device.Part, device.Pins[cell.Port])]))
            );
            offset += device.Bsdl.BoundaryLength;
        }

        // Steps 0 to 2 are PRELOAD, the preloaded bits and EXTEST. Each later one reads what the one before left.
        var scans = test.Interconnect.Where(step => step.Register == ScanRegister.Data).ToList();
        var before = new Dictionary<Cell, char>();
        foreach (var (index, scan) in scans.Index())
        {
            var misread = Enumerable
                .Range(0, offset)
                .Where(bit =>
                    scan.Tdo[bit] != 'X' && scan.Tdo[bit] != Reads(cells.Find(cell => cell.Bit == bit), before, truth)
                );
            var now = cells.Where(cell => cell.IsOn(scan.Tdi)).ToDictionary(cell => cell, cell => scan.Tdi[cell.Bit]);
            var switching = now.Where(on =>
                    before.GetValueOrDefault(on.Key) != on.Value && (index > 0 || on.Key.Bsdl.Control is not null)
                )
                .CountBy(on => on.Key.Part)
                .ToList();
            var fault =
                misread.Any() ? "a good board fails"
                : now.Where(on => on.Key.Net is not null)
                    .GroupBy(on => on.Key.Net, on => on.Value)
                    .Any(levels => levels.Distinct().Count() > 1)
                    ? "contention"
                : now.Any(on =>
                    on.Key.Net is not null
                    && (
                        truth[on.Key.Net] is Truth.Foreign or Truth.Tied
                        || (truth[on.Key.Net], on.Value) == (Truth.Select, '0')
                    )
                )
                    ? "harm"
                : switching.Sum(part => part.Value) > sketch.Settings.Ssol.For(0) ? "over the chain's limit"
                : switching.Exists(part => part.Value > sketch.Settings.Devices[part.Key].Ssol?.For(0))
                    ? "over a device's limit"
                : null;
            if (fault is not null)
            {
                return $"{fault} at \"{scan.Purpose}\"";
            }

            before = now;
        }

        return before.Keys.Any(cell => cell.Bsdl.Control is not null) ? "not released" : null;
    }

    private static char Reads(Cell? cell, Dictionary<Cell, char> driven, Dictionary<string, Truth> truth) =>
        cell?.Net is null
        || cell.Bsdl.Function is CellFunction.Output2 or CellFunction.Output3
        || (cell.Bsdl.Design == "BC_6" && driven.ContainsKey(cell))
            ? '?'
            : driven
                .Where(on => on.Key.Net == cell.Net)
                .Select(on => on.Value)
                .FirstOrDefault(
                    truth[cell.Net] switch
                    {
                        Truth.PulledUp => '1',
                        Truth.Tied => '0',
                        _ => '?',
                    }
                );

    private sealed record Cell(string Part, int Offset, BoundaryCell Bsdl, string? Net)
    {
        public int Bit => Offset + Bsdl.Number;

        public bool IsOn(string bits) =>
            Bsdl.Function != CellFunction.Input
            && (Bsdl.Control is not { } control || (bits[Offset + control] == '1') != Bsdl.DisableValue);
    }
}

using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Faults;

/// <summary>
/// Opens each joint between the chain and the parts in turn, to see which the test proves and how each would show.
/// </summary>
internal sealed class OpenAnalysis
{
    /// <summary>The number of <see cref="Runs"/> for each cut.</summary>
    private const int WaysToFloat = 4;

    private readonly IPartTest _test;
    private readonly IReadOnlyList<GoodRun> _parts;
    private readonly Func<int, int> _readingScan;
    private readonly Dictionary<(GoodRun Part, ulong Cut), FaultyRun[]> _runs = [];

    /// <param name="readingScan">For a step of the script, the index of the scan that reads its result.</param>
    public OpenAnalysis(Harness harness, IPartTest test, IReadOnlyList<GoodRun> parts, Func<int, int> readingScan)
    {
        _test = test;
        _parts = parts;
        _readingScan = readingScan;
        foreach (var line in harness.Lines.Where(line => (line.Drive ?? line.Read) is not null))
        {
            var endsCutBy = line
                .Ends.SelectMany(end => end.Joints.Append(end.Pin.Pin), (end, joint) => (Joint: joint, End: end.Pin))
                .GroupBy(cut => cut.Joint, cut => cut.End);

            // Joints that cut off the same pins of the parts are one fault.
            foreach (var fault in endsCutBy.GroupBy(ends => string.Join(' ', ends.Select(end => end.Pin))))
            {
                Analyse(
                    line,
                    joints: [.. fault.Select(ends => ends.Key)],
                    ends: [.. fault.First()],
                    harness.Chain.Wiring
                );
            }
        }
    }

    /// <summary>
    /// The pins whose opening fails the test, whether the loose side floats low, floats high or keeps its last level.
    /// </summary>
    public List<Pin> Proved { get; } = [];

    public List<OpenSuspect> Suspects { get; } = [];

    /// <param name="joints">The joints at which this one fault may lie.</param>
    /// <param name="ends">The pins of the parts that it cuts off.</param>
    private void Analyse(PartLine line, List<Pin> joints, List<RolePin> ends, BoardWiring wiring)
    {
        var affected = _parts
            .Select(part => (Part: part, Cut: part.Pins.Where(ends.Contains)))
            .Where(entry => entry.Cut != 0)
            .ToList();

        // For each way of floating in which the test fails, the runs of the affected parts.
        var failing = Enumerable
            .Range(0, WaysToFloat)
            .Select(way => affected.ConvertAll(entry => (entry.Part, Run: Runs(entry.Part, entry.Cut)[way])))
            .Where(runs => runs.Exists(entry => entry.Run.Fails))
            .ToList();
        if (failing.Count == 0)
        {
            return;
        }

        if (failing.Count == WaysToFloat)
        {
            Proved.AddRange(joints);
        }

        var reach =
            from entry in affected
            from end in ends
            where end.Pin.Part == entry.Part.Pins.Part.Reference
            from bit in Reach(entry.Part, end)
            select bit;
        var nets = joints.Select(joint => wiring.NodeOf(joint.Net)!).Prepend(line.Node!).SelectMany(node => node.Nets);
        var pins = joints.ConvertAll(joint => joint.ToString());
        var signatures = failing.Where(runs => runs.TrueForAll(entry => entry.Run.IsExact)).Select(Signature).ToList();
        Suspects.Add(
            new OpenSuspect(ends[0].Role.ToString(), [.. nets.Distinct()], pins, [.. reach.Distinct().Order()])
            {
                Signatures = [.. signatures.DistinctBy(bits => string.Join(' ', bits))],
                IsPredictable = failing.TrueForAll(runs =>
                    runs.TrueForAll(entry => entry.Run is { IsExact: true, IsInDoubt: false })
                ),
            }
        );
    }

    /// <summary>Floating low, floating high, and keeping the last level from either start.</summary>
    private FaultyRun[] Runs(GoodRun part, ulong cut)
    {
        if (!_runs.TryGetValue((part, cut), out var runs))
        {
            runs =
            [
                new(part, cut, startsHigh: false, keepsLevel: false),
                new(part, cut, startsHigh: true, keepsLevel: false),
            ];

            // Where no wire that matters is ever left floating, keeping a level changes nothing.
            var isInput = !part.Steps.Exists(moment => (moment.Expected.Known & cut) != 0);
            FaultyRun Keeping(int start) =>
                isInput && runs[start].IsExact ? runs[start] : new(part, cut, start == 1, keepsLevel: true);
            _runs[(part, cut)] = runs = [.. runs, Keeping(0), Keeping(1)];
        }

        return runs;
    }

    private IEnumerable<int> Reach(GoodRun part, RolePin open)
    {
        var compared = part.Steps.Aggregate(0UL, (pins, moment) => pins | moment.Expected.Known);
        return ReadBits(part, compared & _test.Reach(part.Pins, open));
    }

    private List<WrongBit> Signature(List<(GoodRun Part, FaultyRun Run)> runs)
    {
        var wrongBits =
            from entry in runs
            from wrong in entry.Run.Wrong
            from bit in ReadBits(entry.Part, wrong.Pins)
            select new WrongBit(_readingScan(wrong.Step), bit);
        return [.. wrongBits.Distinct().OrderBy(wrong => (wrong.Step, wrong.Bit))];
    }

    private static IEnumerable<int> ReadBits(GoodRun part, ulong pins) =>
        part.Pins.Pins.Where((_, bit) => ((pins >> bit) & 1) == 1).Select(pin => pin.Line.Read!.ScanPin.ReadBit!.Value);
}

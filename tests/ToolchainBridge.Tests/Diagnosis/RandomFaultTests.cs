using ToolchainBridge.Designs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Scan;
using ToolchainBridge.Scan.Diagnosis;

namespace ToolchainBridge.Tests.Diagnosis;

/// <summary>
/// Injects random faults of the kinds that the plan claims to cover. A diagnosis is exact when it gives every fault
/// with its kind and its nets, and an open with its pin, and nothing else.
/// </summary>
public sealed class RandomFaultTests(ITestOutputHelper output)
{
    public static TheoryData<string> RealBoards => Bench.RealBoards();

    [Fact]
    public void Diagnose_SingleFaults_NoneIsMissedOrLaidOnTheWrongNet() =>
        Assert.InRange(Singles(Bench.Sample, 600), 0.98, 1);

    [Fact]
    public void Diagnose_DoubleFaults_MostAreExact()
    {
        var (bench, random, exact) = (Bench.Sample, new SeededRandom(2), 0);
        const int Trials = 600;
        for (var trial = 0; trial < Trials; trial++)
        {
            var first = Draw(bench, random, []);
            Injected[] faults = [first, Draw(bench, random, first.Nets)];
            var diagnosis = bench.Diagnose(
                bench.InterconnectLog([.. faults.Select(fault => fault.Text)], (ulong)trial)
            );

            Assert.Equal(DiagnosisVerdict.Failed, diagnosis.Verdict);
            Assert.Equal(
                faults.SelectMany(fault => fault.Nets).Order(),
                diagnosis.Faults.SelectMany(fault => fault.Nets).Order()
            );
            exact += diagnosis.Faults.Count == 2 && faults.All(fault => diagnosis.Faults.Any(fault.IsNamedBy)) ? 1 : 0;
        }

        output.WriteLine($"{exact} of {Trials} double faults were diagnosed exactly.");
        Assert.InRange((double)exact / Trials, 0.97, 1);
    }

    [Theory]
    [InlineData("1", "minimal")]
    [InlineData("\"100%\"", "minimal")]
    [InlineData("5", "true-complement")]
    [InlineData("12", "balanced-complement")]
    public void Diagnose_SingleFaultsUnderOtherSettings_NoneIsMissedOrLaidOnTheWrongNet(string limit, string method)
    {
        using var scratch = new ScratchFolder();
        File.WriteAllText(scratch["settings.json"], $$"""{ "scan": { "ssol": {{limit}}, "method": "{{method}}" } }""");
        var bench = new Bench(Repository.Sample, scratch["settings.json"]);

        Assert.Equal(DiagnosisVerdict.Passed, bench.Diagnose(bench.Log()).Verdict);
        Assert.InRange(Singles(bench, 50), 0.9, 1);
    }

    [Theory]
    [MemberData(nameof(RealBoards))]
    [Trait("Files", "real")]
    public void Diagnose_SingleFaultsOnARealBoard_NoneIsMissedOrLaidOnTheWrongNet(string name)
    {
        using var scratch = new ScratchFolder();
        var (folder, settings) = Bench.RealBoard(name, scratch);

        Assert.InRange(Singles(new Bench(folder, settings), 20), 0.9, 1);
    }

    private static Injected Draw(Bench bench, SeededRandom random, string[] taken)
    {
        var coverage = bench.Plan.Coverage.ToDictionary(net => net.Net);
        var nodes = bench.Chain.Nodes.Where(node => node.Nets.Count > 0 && !node.Nets.Intersect(taken).Any()).ToArray();
        random.Shuffle(nodes.AsSpan());
        var kind = random.Next(8);
        if (kind < 2)
        {
            var (stuck, net) = With(net => kind == 0 ? net.StuckLow : net.StuckHigh).First();
            return new(
                $"{(kind == 0 ? "stuck-low" : "stuck-high")}:{net}",
                kind == 0 ? FaultKind.StuckLow : FaultKind.StuckHigh,
                [.. stuck.Nets]
            );
        }

        if (
            kind < 5
            && With(net => net.Opens).Select(found => found.Node).FirstOrDefault(node => node.Pins.Count > 1)
                is { } open
        )
        {
            var pin = open.Pins[random.Next(open.Pins.Count)];
            var name = $"{pin.Part}.{pin.Number}";
            return new(
                $"{new[] { "open-low", "open-high", "open" }[kind - 2]}:{name}",
                FaultKind.Open,
                [.. open.Nets],
                name
            );
        }

        var shorted = With(net => net.Shorts).Take(random.Next(4) == 0 ? 3 : 2).ToList();
        (string, FaultKind)[] shorts =
        [
            ("wired-and", FaultKind.WiredAnd),
            ("wired-or", FaultKind.WiredOr),
            ("dominant", FaultKind.Dominant),
        ];
        var (word, named) = shorts[kind % 3];
        return new(
            $"{word}:{string.Join(',', shorted.Select(found => found.Net))}",
            named,
            [.. shorted.SelectMany(found => found.Node.Nets)]
        );

        IEnumerable<(ScanNode Node, string Net)> With(Func<ScanCoverage, bool> claim) =>
            nodes.SelectMany(node => node.Nets.Where(net => claim(coverage[net])).Take(1), (node, net) => (node, net));
    }

    private double Singles(Bench bench, int trials)
    {
        var (random, exact) = (new SeededRandom(1), 0);
        for (var trial = 0; trial < trials; trial++)
        {
            var fault = Draw(bench, random, []);
            var faults = bench.Diagnose(bench.InterconnectLog([fault.Text], (ulong)trial)).Faults;
            if (faults.Count == 0 && fault.Text.StartsWith("open:", StringComparison.Ordinal))
            {
                // A pin that reads at random can get a short test right by luck, but hardly twice.
                faults = bench.Diagnose(bench.InterconnectLog([fault.Text], (ulong)(trials + trial))).Faults;
            }

            Assert.True(
                faults is [var named] && named.Nets.ToHashSet().SetEquals(fault.Nets),
                $"{fault.Text} was called: {string.Join(' ', faults.Select(found => found.Message))}"
            );
            exact += faults is [var only] && fault.IsNamedBy(only) ? 1 : 0;
        }

        output.WriteLine($"{exact} of {trials} single faults were diagnosed exactly.");
        return (double)exact / trials;
    }

    private sealed record Injected(string Text, FaultKind Kind, string[] Nets, string? Pin = null)
    {
        public bool IsNamedBy(Fault fault) =>
            fault.Kind == Kind && fault.Nets.ToHashSet().SetEquals(Nets) && (Pin is null || fault.Pins.Contains(Pin));
    }
}

using ToolchainBridge.Designs;
using ToolchainBridge.Formats;
using ToolchainBridge.Scan;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Benchmarks.Scan;

/// <summary>
/// What the scan tests of some designs' folders prove with no settings, beside the interconnect test alone, and how
/// long each kind is.
/// </summary>
internal sealed class JointsBenchmark : IBenchmark
{
    public string Name => "joints";

    public Task RunAsync(string[] arguments, TextWriter output)
    {
        output.WriteLine(
            "| Board | Joints | Proved | By the interconnect test | Nets tested for shorts | Scans of each test |"
        );
        output.WriteLine("|---|--:|--:|--:|--:|---|");
        List<ScanPlan> plans = [];
        foreach (var folder in arguments)
        {
            var files = Directory
                .GetFiles(folder)
                .Select(path => new DesignFile(Path.GetFileName(path), File.ReadAllBytes(path)));
            var design = DesignReader.Read([.. files], [], new InputSettings());
            var plan = ScanPlanner.Plan(design.Board, design.Devices, new ScanSettings());
            plans.Add(plan);
            var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(folder));
            output.WriteLine($"| {name} | {Figures([plan])} | {Lengths(plan)} |");
        }

        var tested = plans.FindAll(plan => plan.Chains.Count > 0);
        output.WriteLine($"| The {tested.Count} with a usable chain | {Figures(tested)} | |");
        return Task.CompletedTask;
    }

    private static string Figures(List<ScanPlan> plans)
    {
        var joints = plans.SelectMany(plan => plan.Joints).ToList();
        var proved = joints.Count(joint => joint.IsProved);
        var byInterconnect = joints.Count(joint => joint.ProvedBy.Any(IsInterconnect));
        var nets = plans.SelectMany(plan => plan.Coverage).Count(net => net.Shorts);
        var percent = joints.Count == 0 ? 0 : 1000 * proved / joints.Count / 10.0;
        return $"{joints.Count:N0} | {proved:N0} ({percent:0.0}%) | {byInterconnect:N0} | {nets:N0}";
    }

    private static string Lengths(ScanPlan plan)
    {
        var lengths = plan
            .Chains.SelectMany(chain => chain.Tests)
            .Where(test => test.Name != ScanTest.InfrastructureName)
            .GroupBy(KindOf, test => test.Steps.Count, (kind, scans) => $"{kind} {Span([.. scans])}");
        return string.Join(", ", lengths.DefaultIfEmpty("no usable chain"));
    }

    private static bool IsInterconnect(string test) =>
        test.EndsWith(ScanTest.InterconnectName, StringComparison.Ordinal);

    private static string KindOf(ScanTest test) =>
        test.Parts.Count == 0 ? test.Name : test.Name[..^(test.Parts[0].Length + 1)];

    private static string Span(List<int> scans) =>
        scans.Min() == scans.Max() ? $"{scans[0]:N0}" : $"{scans.Min():N0} to {scans.Max():N0}";
}

using ToolchainBridge.Findings;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Sketches;

internal static class PlanQueries
{
    public static ScanCoverage On(this ScanPlan plan, string net) =>
        plan.Coverage.Single(coverage => coverage.Net == net);

    public static Finding Finding(this ScanPlan plan, string code) =>
        Assert.Single(plan.Findings, finding => finding.Code == code);

    public static string[] Order(this ChainTest chain) => [.. chain.Devices.Select(device => device.Part)];

    public static IEnumerable<ScanPin> PinsOn(this ScanPlan plan, string net) =>
        plan.Chains.SelectMany(chain => chain.Nodes).SelectMany(node => node.Pins).Where(pin => pin.Net == net);

    /// <summary>The levels ever driven on a net: "", "0", "1" or "01".</summary>
    public static string Driven(this ScanPlan plan, string net)
    {
        Assert.NotEmpty(plan.PinsOn(net));
        return Levels(plan.PinsOn(net).SelectMany(pin => pin.Drives));
    }

    /// <summary>The levels ever expected of a net's pins.</summary>
    public static string Expected(this ScanPlan plan, string net) =>
        Levels(
            plan.Chains.Single()
                .Interconnect.Where(step => step.Register == ScanRegister.Data)
                .SelectMany(step =>
                    plan.PinsOn(net).Where(pin => pin.ReadBit is not null).Select(pin => step.Tdo[pin.ReadBit.Value])
                )
        );

    private static string Levels(IEnumerable<char> levels) =>
        string.Concat(levels.Where(char.IsDigit).Distinct().Order());
}

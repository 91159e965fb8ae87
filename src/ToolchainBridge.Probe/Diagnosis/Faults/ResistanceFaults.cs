using ToolchainBridge.Diagnosis;
using ToolchainBridge.Probe.Diagnosis.Data;

namespace ToolchainBridge.Probe.Diagnosis.Faults;

/// <summary>The fewest faults that explain the results of steps with two probes.</summary>
public static class ResistanceFaults
{
    /// <param name="passed">For each step, whether it passed; null where it has no result.</param>
    public static IReadOnlyList<Fault> Of(ProbeData data, IReadOnlyList<TestStep> steps, IReadOnlyList<bool?> passed)
    {
        var results = steps
            .Zip(passed, (step, result) => (Step: step, Passed: result))
            .Where(each => each.Passed is not null)
            .ToList();
        var shorted = results
            .Where(each => each is { Step.IsIsolation: true, Passed: false })
            .Select(each => each.Step);
        var opens = results
            .Where(each => !each.Step.IsIsolation)
            .GroupBy(
                each => each.Step.First.Net,
                each => (each.Step.First, each.Step.Second!, Passed: each.Passed == true)
            )
            .Where(net => net.Any(step => !step.Passed))
            .OrderBy(net => net.Key, StringComparer.Ordinal)
            .SelectMany(net => Opens.Of(net.Key, [.. net]));
        return
        [
            .. Shorts.Of(data, shorted.Select(step => (step.First.Net, step.Second!.Net)), Shorts.AreShorted),
            .. opens,
        ];
    }
}

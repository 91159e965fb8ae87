using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Faults;
using ToolchainBridge.Probe.Diagnosis.Screen;

namespace ToolchainBridge.Probe.Diagnosis.Retests;

/// <summary>
/// The steps with two probes that confirm or clear a screen's suspects. The same readings always give the same steps.
/// </summary>
public sealed class Retest
{
    private readonly ProbeData _data;
    private readonly List<Suspicion> _suspicions;
    private readonly List<TestStep> _implied;

    public Retest(Screening screening, CancellationToken cancellation = default)
    {
        _data = screening.Data;
        var planner = new RetestPlanner(_data, cancellation);
        _suspicions =
        [
            .. screening.Suspicions.Select(suspicion => WithDoubt(suspicion, isMeasurable: planner.Add(suspicion))),
        ];
        Program = planner.Route();
        Steps = [.. Program.Steps.Select(planner.StepOf)];
        _implied = planner.Implied;
    }

    /// <summary>For the prober.</summary>
    public ProbeProgram Program { get; }

    /// <summary>The same steps, for its results.</summary>
    public IReadOnlyList<TestStep> Steps { get; }

    /// <summary>
    /// The faults that the results confirm, and the suspects that they cannot clear. A finding names those that they
    /// do.
    /// </summary>
    /// <param name="passed">For each step, whether it passed; null where it has no result.</param>
    public (IReadOnlyList<Fault> Faults, IReadOnlyList<Finding> Findings) Judge(IReadOnlyList<bool?> passed)
    {
        var faults = ResistanceFaults
            .Of(_data, [.. Steps, .. _implied], [.. passed, .. _implied.Select(_ => (bool?)true)])
            .ToList();
        var confirmed = faults
            .SelectMany(fault => fault.Nets, (fault, net) => (net, IsOpen: fault.Kind == FaultKind.Open))
            .ToHashSet();
        var unmeasured = Steps
            .Where((_, index) => passed[index] is null)
            .SelectMany(step => new[] { step.First.Net, step.Second!.Net })
            .ToHashSet();
        List<string> cleared = [];
        foreach (var suspicion in _suspicions)
        {
            var unconfirmed = suspicion.Nets.Where(net => !confirmed.Contains((net.Net, suspicion.IsOpen))).ToList();
            if (unconfirmed.Exists(net => unmeasured.Contains(net.Net)))
            {
                faults.Add(suspicion.Fault);
            }
            else if (suspicion.Doubt is { } doubt)
            {
                faults.AddRange(unconfirmed.Select(net => StillSuspect(net, suspicion, doubt)));
            }
            else
            {
                cleared.AddRange(unconfirmed.Select(net => net.Net));
            }
        }

        return (faults, cleared.Count == 0 ? [] : [Cleared(cleared)]);
    }

    private static Finding Cleared(List<string> nets) =>
        new(Severity.Warning, "diagnosis.cleared", $"{Prose.List(nets)} read out of tolerance, but passed the retest.")
        {
            Remedy = "If this often happens with good boards, check the needle, or learn from more boards.",
        };

    /// <summary>Adds the reason, if there is one, why a retest that passes would still not clear a suspicion.</summary>
    private Suspicion WithDoubt(Suspicion suspicion, bool isMeasurable)
    {
        if (!isMeasurable)
        {
            return suspicion with { Doubt = "two probes cannot make every measurement that would clear it" };
        }

        return _data.Retest.Assembled
            ? suspicion with
            {
                Doubt = "a part on it may be missing, wrong or unsoldered",
            }
            : suspicion;
    }

    private Fault StillSuspect(NetReadings net, Suspicion suspicion, string doubt)
    {
        var touch = suspicion.IsOpen ? net.Lowest : net.Highest;
        var message = $"{net.Net} is still suspect: {touch.Describe()}. The retest shows no fault, but {doubt}.";
        var pads = _data.PadsOf[net.Net].Where(pad => !pad.IsVia || pad == touch.Pad);
        return Opens.At(FaultKind.Unexplained, net.Net, [.. pads], message) with
        {
            Alternatives = suspicion.Fault.Alternatives,
        };
    }
}

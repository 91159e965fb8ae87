using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Bist.Planning.Start;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Bist.Planning;

/// <summary>The logic that goes into each part.</summary>
/// <param name="Stimulus">Null when no net is tested.</param>
/// <param name="Parts">
/// In the order of the control chain. Those that read nothing come first, so that the global MISR is unbroken.
/// </param>
internal sealed record LogicAllocation(
    NodeSorter Nodes,
    Stimulus? Stimulus,
    List<BistPart> Parts,
    List<Finding> Findings
)
{
    /// <summary>Takes nets from each part that has too few flip-flops, until it fits or has none left.</summary>
    public static LogicAllocation Fit(
        BistInput input,
        BistSettings settings,
        ComponentLibrary library,
        CancellationToken cancellation
    )
    {
        var quotas = new Dictionary<string, NetQuota>();
        var whole = Of(input, settings, quotas, library, cancellation);
        var allocation = whole;
        while (allocation.Shrink(quotas, new NetQuota(int.MaxValue, int.MaxValue, settings.SignatureBits)))
        {
            allocation = Of(input, settings, quotas, library, cancellation);
        }

        foreach (var wanted in whole.Parts.Where(part => quotas.ContainsKey(part.Part)))
        {
            allocation.NoteShrunk(wanted);
        }

        return allocation;
    }

    private static LogicAllocation Of(
        BistInput input,
        BistSettings settings,
        Dictionary<string, NetQuota> quotas,
        ComponentLibrary library,
        CancellationToken cancellation
    )
    {
        var allocation = new LogicAllocation(new NodeSorter(input, settings, quotas), null, [], []);
        if (allocation.Nodes.Paths.Count == 0)
        {
            return allocation;
        }

        var start = StartNetwork.Plan(input, allocation.Nodes, allocation.Findings);
        var stimulus = Stimulus.Design(input, allocation.Nodes, settings, library, allocation.Findings, cancellation);
        allocation.Findings.AddRange(start?.Findings(stimulus) ?? []);
        return allocation with
        {
            Stimulus = stimulus,
            Parts =
            [
                .. PartsOf(input, allocation.Nodes, stimulus, start, settings, quotas)
                    .OrderBy(part => part.Misr is not null),
            ],
        };
    }

    private static IEnumerable<BistPart> PartsOf(
        BistInput input,
        NodeSorter nodes,
        Stimulus stimulus,
        StartNetwork? start,
        BistSettings settings,
        Dictionary<string, NetQuota> quotas
    )
    {
        var identifiers = new Identifiers();
        var pinTable = new PinTable(input, nodes, stimulus.Lines);
        var groups = new FaultGroups(input.Board, stimulus.Lines, settings);
        var traces = stimulus.Lines.ToLookup(line => line.Path.Driver.Part, line => line.Trace);
        foreach (var reference in input.Parts)
        {
            var pins = pinTable.Of(reference);
            if (pins.Count == 0)
            {
                continue;
            }

            var outline = input.Outlines.GetValueOrDefault(reference) ?? new BistPart(reference, "");
            var cells = pins.Count(pin => pin.Role != PinRole.Release);
            var mostSwitching = Math.Max(
                ActivityMeter.MostSwitching([.. traces[reference]]),
                pins.Any(PinTable.HasTurn) ? 1 : 0
            );
            var controlPins = outline.ControlPins.Sum(pin => pin.NegativeNet is null ? 1 : 2);
            var signatureBits = quotas.GetValueOrDefault(reference)?.SignatureBits ?? settings.SignatureBits;
            var part = outline with
            {
                Identifier = identifiers.Add(reference),
                Fit = outline.Fit is { } fit ? fit with { PinsUsed = cells + controlPins } : null,
                Access = start is null ? BistAccess.Pins : outline.Access,
                Pins = start?.Mark(reference, pins) ?? pins,
                Cells = cells,
                Generator = stimulus.Generators.GetValueOrDefault(reference),
                Misr = MisrLayout.Of(groups.Of(reference), signatureBits),
                Switching = new SwitchingPeak(mostSwitching, input.PartLimit(reference, traces[reference].Count())),
            };
            yield return Overhead.AddTo(part, stimulus.Turns, settings.Cycles, start?.Slots ?? 0);
        }
    }

    private static int NetsOf(BistPart part) => part.Pins.Count(pin => pin.Role is PinRole.Drive or PinRole.Receive);

    /// <summary>
    /// Lowers the quota of the smallest part that does not fit, since the others may fit once it takes less.
    /// </summary>
    private bool Shrink(Dictionary<string, NetQuota> quotas, NetQuota whole)
    {
        foreach (var part in Parts.OrderBy(part => part.Fit?.FlipFlops))
        {
            if (quotas.GetValueOrDefault(part.Part, whole).Below(part) is { } lower)
            {
                quotas[part.Part] = lower;
                return true;
            }
        }

        return false;
    }

    /// <param name="wanted">A part as it was before it was shrunk.</param>
    private void NoteShrunk(BistPart wanted)
    {
        var place = Parts.FindIndex(part => part.Part == wanted.Part);
        var shrunk = place < 0 ? new BistPart(wanted.Part, "") : Parts[place];
        var lost = Math.Max(0, NetsOf(wanted) - NetsOf(shrunk));
        List<string> changes = [];
        if (lost > 0)
        {
            changes.Add(Invariant($"it neither drives nor reads {lost} of its {NetsOf(wanted)} nets"));
        }

        if (shrunk.Misr?.Width < wanted.Misr?.Width)
        {
            changes.Add(Invariant($"each half of its signature register has only {shrunk.Misr.Width} bits"));
        }

        if (place >= 0)
        {
            Parts[place] = shrunk with { Fit = shrunk.Fit! with { NetsGivenUp = lost } };
        }

        var consequence = changes.Count > 0 ? Prose.List(changes) : "it reads some nets instead of driving them";
        var message =
            Invariant($"The whole test would need {wanted.FlipFlops} flip-flops in {wanted.Part}, ")
            + Invariant($"which has {wanted.Fit!.FlipFlops}. As a result, {consequence}.");
        Findings.Add(
            new Finding(lost > 0 ? Severity.Warning : Severity.Info, "bist.shrunk", message)
            {
                Part = wanted.Part,
                Remedy = "Lower bist.cycles, or choose the nets to leave out with bist.keep.",
            }
        );
    }
}

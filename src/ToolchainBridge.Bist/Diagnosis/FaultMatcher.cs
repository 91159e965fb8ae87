using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>Names the kind of a fault by trying each on the walking patterns, until one gives exactly the error that was read.</summary>
/// <param name="suspected">The turns of all nodes that read wrongly anywhere. Both nodes of a wired short are among them.</param>
internal sealed class FaultMatcher(BistPlan plan, IReadOnlyList<int> suspected)
{
    /// <summary>The one fault that fits, the simplest kinds first; or else an unexplained one among the suspect's inputs.</summary>
    public Symptom Match(Suspect suspect)
    {
        Func<int, IEnumerable<Trial>>[] families = [Alone, Wired, Dominated];
        var misr = new Misr(suspect.Part.Misr!);
        var fits = families
            .Where(_ => suspect.Error is not null)
            .Select(family =>
                suspect
                    .Inputs.SelectMany(input => family(input.Turn).Where(trial => Fits(input, trial)), (input, trial) => (input, trial))
                    .ToList()
            )
            .FirstOrDefault(found => found.Count > 0);
        return fits is [var (only, fit)]
            ? new Symptom(fit.Kind, fit.Turns, suspect with { Inputs = [only] })
            : new Symptom(FaultKind.Unexplained, [.. suspect.Inputs.Select(input => input.Turn).Order()], suspect);

        bool Fits(SignatureInput input, Trial trial) =>
            misr.Error(input, WalkingPattern.Cycles(plan.Turns), cycle => trial.Reads(cycle) != Sent(input.Turn, cycle)) == suspect.Error;
    }

    private IEnumerable<Trial> Alone(int turn) =>
        [
            new(FaultKind.StuckLow, [turn], _ => false),
            new(FaultKind.StuckHigh, [turn], _ => true),
            new(FaultKind.Delay, [turn], cycle => Sent(turn, cycle - 1)),
        ];

    private IEnumerable<Trial> Wired(int turn) =>
        suspected
            .Where(other => other != turn)
            .SelectMany(other =>
                (Trial[])
                    [
                        new(FaultKind.WiredAnd, [Math.Min(turn, other), Math.Max(turn, other)], cycle =>
                            Sent(turn, cycle) && Sent(other, cycle)
                        ),
                        new(FaultKind.WiredOr, [Math.Min(turn, other), Math.Max(turn, other)], cycle =>
                            Sent(turn, cycle) || Sent(other, cycle)
                        ),
                    ]
            );

    private IEnumerable<Trial> Dominated(int turn) =>
        plan
            .Nets.Select(net => net.Turn)
            .OfType<int>()
            .Distinct()
            .Where(other => other != turn)
            .Select(other => new Trial(FaultKind.Dominant, [other, turn], cycle => Sent(other, cycle)));

    private bool Sent(int turn, int cycle) => WalkingPattern.Level(turn, plan.Turns, cycle);

    private sealed record Trial(FaultKind Kind, int[] Turns, Func<int, bool> Reads);
}

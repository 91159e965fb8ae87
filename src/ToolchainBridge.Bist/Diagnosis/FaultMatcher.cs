using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>Names the kind of a fault by trying each on the walking patterns, until one gives exactly the error that was read.</summary>
/// <param name="suspected">The turns of all nodes that read wrongly anywhere. Both nodes of a wired short are among them.</param>
internal sealed class FaultMatcher(BistPlan plan, WalkingSignatures walking, IReadOnlyList<int> suspected)
{
    private readonly List<int> _turns = [.. plan.Nets.Select(net => net.Turn).OfType<int>().Distinct()];

    // The same error on the same cell has the same causes, so a fault on a bus is searched for once and not once for each part.
    private readonly Dictionary<(int Width, int Cell, ulong Read), List<int>> _winners = [];

    /// <summary>The one fault that fits, the simplest kinds first; or else an unexplained one among the suspect's inputs.</summary>
    public Symptom Match(SuspectInputs suspect)
    {
        Func<SignatureRegister, SignatureInput, ulong, IEnumerable<MatchedFault>>[] families = [Alone, Wired, Dominated];
        var register = suspect.Part.Misr!;
        var fits = families
            .Where(_ => suspect.Error is not null)
            .Select(family =>
                suspect.Inputs.SelectMany(input => family(register, input, Read(input)), (input, fit) => (input, fit)).ToList()
            )
            .FirstOrDefault(found => found.Count > 0);
        return fits is [var (only, fit)]
            ? new Symptom(fit.Kind, fit.Turns, suspect with { Inputs = [only] })
            : new Symptom(FaultKind.Unexplained, [.. suspect.Inputs.Select(input => input.Turn).Order()], suspect);

        // What the input added to the signature, if the whole error is its own.
        ulong Read(SignatureInput input) => walking.Of(register, input.Cell, input.Turn) ^ suspect.Error!.Value;
    }

    private IEnumerable<MatchedFault> Alone(SignatureRegister register, SignatureInput input, ulong read)
    {
        (FaultKind Kind, ulong Signature)[] trials =
        [
            (FaultKind.StuckLow, 0),
            (FaultKind.StuckHigh, walking.StuckHigh(register, input.Cell)),
            (FaultKind.Delay, walking.Of(register, input.Cell, input.Turn, late: 1)),
        ];
        return trials.Where(trial => trial.Signature == read).Select(trial => new MatchedFault(trial.Kind, [input.Turn]));
    }

    private IEnumerable<MatchedFault> Wired(SignatureRegister register, SignatureInput input, ulong read)
    {
        foreach (var other in suspected.Where(other => other != input.Turn))
        {
            var (low, high) = (Math.Min(input.Turn, other), Math.Max(input.Turn, other));
            if (walking.WiredAnd(register, input.Cell, low, high) == read)
            {
                yield return new MatchedFault(FaultKind.WiredAnd, [low, high]);
            }

            if (walking.WiredOr(register, input.Cell, low, high) == read)
            {
                yield return new MatchedFault(FaultKind.WiredOr, [low, high]);
            }
        }
    }

    private IEnumerable<MatchedFault> Dominated(SignatureRegister register, SignatureInput input, ulong read)
    {
        var key = (register.Width, input.Cell, read);
        if (!_winners.TryGetValue(key, out var winners))
        {
            _winners[key] = winners = _turns.FindAll(other => walking.Of(register, input.Cell, other) == read);
        }

        return winners.Where(other => other != input.Turn).Select(other => new MatchedFault(FaultKind.Dominant, [other, input.Turn]));
    }

    private sealed record MatchedFault(FaultKind Kind, int[] Turns);
}

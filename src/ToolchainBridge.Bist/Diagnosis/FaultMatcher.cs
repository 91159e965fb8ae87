using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// Names the kind of a fault by trying each on the walking patterns, until one gives exactly the error that was read.
/// </summary>
/// <param name="suspected">
/// The turns of all nodes that read wrongly anywhere. Both nodes of a wired short are among them.
/// </param>
internal sealed class FaultMatcher(BistPlan plan, WalkingSignatures walking, IReadOnlyList<int> suspected)
{
    private readonly List<int> _turns = [.. plan.Nets.Select(net => net.Turn).OfType<int>().Distinct()];

    // The same error on the same cell has the same causes, so a fault on a bus is searched for once and not once for
    // each part.
    private readonly Dictionary<(int Width, int Cell, ulong Read), List<int>> _winners = [];

    /// <summary>
    /// The one fault that fits, the simplest kinds first; or else an unexplained one among the suspect's inputs.
    /// </summary>
    public Symptom Match(SuspectInputs suspect)
    {
        if (suspect.Error is { } error && SimplestMatches(suspect, error) is [var (input, fault)])
        {
            return new Symptom(fault.Kind, fault.Turns, suspect with { Inputs = [input] });
        }

        return new Symptom(FaultKind.Unexplained, [.. suspect.Inputs.Select(each => each.Turn).Order()], suspect);
    }

    /// <summary>
    /// Tries faults of one net, then wired shorts, then dominant shorts, and stops at the first class with a match.
    /// </summary>
    private List<(SignatureInput Input, MatchedFault Fault)> SimplestMatches(SuspectInputs suspect, ulong error)
    {
        Func<SignatureRegister, SignatureInput, ulong, IEnumerable<MatchedFault>>[] faultClasses =
        [
            FaultsOfOneNet,
            WiredShorts,
            DominantShorts,
        ];
        var register = suspect.Part.Misr!;
        List<(SignatureInput Input, MatchedFault Fault)> matches = [];
        foreach (var faultsThatGive in faultClasses)
        {
            foreach (var input in suspect.Inputs)
            {
                // What the input added to the signature, if the whole error is its own.
                var read = walking.Of(register, input.Cell, input.Turn) ^ error;
                matches.AddRange(faultsThatGive(register, input, read).Select(fault => (input, fault)));
            }

            if (matches.Count > 0)
            {
                break;
            }
        }

        return matches;
    }

    private IEnumerable<MatchedFault> FaultsOfOneNet(SignatureRegister register, SignatureInput input, ulong read)
    {
        (FaultKind Kind, ulong Signature)[] trials =
        [
            (FaultKind.StuckLow, 0),
            (FaultKind.StuckHigh, walking.StuckHigh(register, input.Cell)),
            (FaultKind.Delay, walking.Of(register, input.Cell, input.Turn, late: 1)),
        ];
        return trials
            .Where(trial => trial.Signature == read)
            .Select(trial => new MatchedFault(trial.Kind, [input.Turn]));
    }

    private IEnumerable<MatchedFault> WiredShorts(SignatureRegister register, SignatureInput input, ulong read)
    {
        foreach (var other in suspected.Where(other => other != input.Turn))
        {
            var low = Math.Min(input.Turn, other);
            var high = Math.Max(input.Turn, other);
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

    private IEnumerable<MatchedFault> DominantShorts(SignatureRegister register, SignatureInput input, ulong read)
    {
        var key = (register.Width, input.Cell, read);
        if (!_winners.TryGetValue(key, out var winners))
        {
            _winners[key] = winners = _turns.FindAll(other => walking.Of(register, input.Cell, other) == read);
        }

        return winners
            .Where(other => other != input.Turn)
            .Select(other => new MatchedFault(FaultKind.Dominant, [other, input.Turn]));
    }

    private sealed record MatchedFault(FaultKind Kind, int[] Turns);
}

using System.Text.Json;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>
/// Reads <c>plan.json</c>, and checks everything that diagnosis relies on, since the file may be damaged or edited.
/// </summary>
internal static class StoredPlan
{
    /// <exception cref="InputException">The file is damaged, is of a newer version, or tests no net.</exception>
    public static BistPlan Read(string path, string text)
    {
        try
        {
            var plan = BistJson.Read(text);
            return IsConsistent(plan)
                ? plan
                : throw new JsonException(
                    plan.Steps.Count == 0 ? "It tests no net." : "Its parts, steps and nets do not agree."
                );
        }
        catch (JsonException bad)
        {
            var cause = bad.LineNumber is null ? bad.Message : "It is damaged.";
            var line = (int?)bad.LineNumber + 1;
            throw new InputException(
                BistErrors.InFile("bist.bad-plan", path, line, $"The BIST plan cannot be used. {cause}", remedy: null)
            );
        }
    }

    private static bool IsConsistent(BistPlan plan)
    {
        if (
            plan is not { Steps.Count: > 0, Turns: > 0 and < 1 << 20 }
            || plan.Nets.Contains(null)
            || plan.Parts.Contains(null)
        )
        {
            return false;
        }

        var drivenTurns = plan.Nets.Select(net => net.Driver is null ? null : net.Turn).ToHashSet();
        return plan.Steps.All(step => step is { Cut: >= 0 } && step.Parts.Count == plan.Parts.Count)
            && Enumerable.Range(0, plan.Parts.Count).All(index => HasValidRegister(plan, index, drivenTurns))
            && plan.Parts.SelectMany(part => part.Pins).All(pin => HasValidStartSlot(pin, drivenTurns))
            && (plan.Chain is null || HoldsEachPartOnce(plan.Chain, plan));
    }

    private static bool HasValidRegister(BistPlan plan, int partIndex, HashSet<int?> drivenTurns)
    {
        if (plan.Parts[partIndex].Misr is not { } register)
        {
            return true;
        }

        return register
                is { Width: >= Polynomial.MinDegree and <= Polynomial.MaxDegree, Cuts: > 0 and < 31, Inputs.Count: > 0 }
            && register.Inputs.All(input =>
                input is { Cell: >= 0 } && input.Cell < register.Width && drivenTurns.Contains(input.Turn)
            )
            && plan.Steps.All(step =>
                step.Parts[partIndex]?.Golden is { } golden && new Misr(register).Parse(golden) is not null
            );
    }

    private static bool HasValidStartSlot(BistPin? pin, HashSet<int?> drivenTurns) =>
        pin is { StartSlot: null } || (pin?.Turn is { } turn && drivenTurns.Contains(turn));

    private static bool HoldsEachPartOnce(BistChain chain, BistPlan plan)
    {
        var held = chain.Taps?.Where(tap => tap is not { Opcode: null }).Select(tap => tap?.Part).ToList() ?? [];
        return held.Count > 0
            && held.Count == plan.Parts.Count
            && plan.Parts.Select(part => part.Part).Intersect(held).Count() == held.Count;
    }
}

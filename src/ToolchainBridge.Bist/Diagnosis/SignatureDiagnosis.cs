using System.Text.Json;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>The faults behind the signatures that were read back from a board.</summary>
/// <param name="Faults">None when the board passed.</param>
/// <param name="Findings">What would sharpen the diagnosis.</param>
public sealed record SignatureDiagnosis(IReadOnlyList<Fault> Faults, IReadOnlyList<Finding> Findings)
{
    /// <summary>Whether a log holds signatures or a playing of the BIST's SVF file, rather than one of the scan tests.</summary>
    public static bool Recognises(string log) => SignatureLog.Recognises(log) || SvfLog.Recognises(log);

    /// <exception cref="InputException">
    /// A file is damaged, they do not belong together, or the log is too short to pass a board.
    /// </exception>
    public static SignatureDiagnosis Of(string planPath, string planText, string logPath, string logText)
    {
        var plan = ReadPlan(planPath, planText);
        var played = SvfLog.Recognises(logText) ? new SvfLog(plan, logPath, logText) : null;
        if (played?.BlockingFault is { } blockingFault)
        {
            return new([blockingFault], []);
        }

        var readings = played?.Readings ?? SignatureLog.Read(plan, logPath, logText);
        var start = played is null ? null : new StartFaults(plan, readings);
        var faults = start?.Find() ?? new FaultFinder(plan, readings).Find();
        var counts = readings.CountBy(reading => reading.Step.Number).ToDictionary();
        var missing = plan
            .Steps.Where(step => counts.GetValueOrDefault(step.Number) < plan.Parts.Count(part => part.Misr is not null))
            .ToList();
        if (faults.Count == 0 && missing.FindAll(step => !step.DiagnosisOnly) is [_, ..] needed)
        {
            throw new InputException(Missing(Severity.Error, needed, "so the board has not passed"));
        }

        if (start is { MayHideOthers: true })
        {
            var hidden = new Finding(Severity.Info, "bist.out-of-step", "A part got no start pulse, which may hide other faults.");
            return new(faults, [hidden with { File = logPath, Remedy = "Run the test again after the repair." }]);
        }

        var isVague = faults.Any(fault => fault.Kind is FaultKind.Unexplained or FaultKind.Performance);
        return new(faults, isVague && missing.Count > 0 ? [Missing(Severity.Info, missing, "and they would narrow the faults down")] : []);

        Finding Missing(Severity severity, List<BistStep> steps, string consequence) =>
            new(severity, "bist.steps-missing", $"Signatures are missing for step {Numbers(steps)}, {consequence}.")
            {
                File = logPath,
                Remedy = played is null
                    ? "Play those steps, and add a line for each part that has a signature register."
                    : "Play the whole SVF file by tbridge_test, which goes on after a mismatch, and keep the whole log.",
            };
    }

    private static string Numbers(List<BistStep> steps) => Phrases.List(steps.Select(step => $"{step.Number}"));

    private static BistPlan ReadPlan(string path, string text)
    {
        try
        {
            var plan = BistJson.Read(text);
            return IsWhole(plan)
                ? plan
                : throw new JsonException(plan.Steps.Count == 0 ? "It tests no net." : "Its parts, steps and nets do not agree.");
        }
        catch (JsonException bad)
        {
            var cause = bad.LineNumber is null ? bad.Message : "It is damaged.";
            throw new InputException(
                new Finding(Severity.Error, "bist.bad-plan", $"The BIST plan cannot be used. {cause}")
                {
                    File = path,
                    Line = (int?)bad.LineNumber + 1,
                }
            );
        }
    }

    private static bool IsWhole(BistPlan plan)
    {
        var turns = plan.Nets.Select(net => net?.Driver is null ? null : net.Turn).ToHashSet();
        return plan is { Steps.Count: > 0, Turns: > 0 and < 1 << 20 }
            && !plan.Nets.Contains(null)
            && !plan.Parts.Contains(null)
            && plan.Steps.All(step => step is { Cut: >= 0 } && step.Parts.Count == plan.Parts.Count)
            && plan.Parts.Index().All(each => each.Item.Misr is not { } misr || IsWhole(misr, each.Index))
            && plan.Parts.SelectMany(part => part.Pins)
                .All(pin => pin is { StartSlot: null } || (pin?.Turn is { } turn && turns.Contains(turn)))
            && (plan.Chain is null || HoldsEachPartOnce(plan.Chain));

        bool HoldsEachPartOnce(BistChain chain)
        {
            var held = chain.Taps?.Where(tap => tap is not { Opcode: null }).Select(tap => tap?.Part).ToList() ?? [];
            return held.Count > 0
                && held.Count == plan.Parts.Count
                && plan.Parts.Select(part => part.Part).Intersect(held).Count() == held.Count;
        }

        bool IsWhole(SignatureRegister misr, int part) =>
            misr is { Width: >= Polynomial.MinDegree and <= Polynomial.MaxDegree, Cuts: > 0 and < 31, Inputs.Count: > 0 }
            && misr.Inputs.All(input => input is { Cell: >= 0 } && input.Cell < misr.Width && turns.Contains(input.Turn))
            && plan.Steps.All(step => step.Parts[part]?.Golden is { } golden && new Misr(misr).Parse(golden) is not null);
    }
}

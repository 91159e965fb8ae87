using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>The faults behind the signatures that were read back from a board.</summary>
/// <param name="Faults">None when the board passed.</param>
/// <param name="Findings">What would make the diagnosis more exact.</param>
public sealed record SignatureDiagnosis(IReadOnlyList<Fault> Faults, IReadOnlyList<Finding> Findings)
{
    /// <summary>
    /// Whether a log holds signatures or a playing of the BIST's SVF file, rather than one of the scan tests.
    /// </summary>
    public static bool Recognises(string log) => SignatureLog.Recognises(log) || SvfLog.Recognises(log);

    /// <exception cref="InputException">
    /// A file is damaged, they do not belong together, or the log is too short to pass a board.
    /// </exception>
    public static SignatureDiagnosis Of(string planPath, string planText, string logPath, string logText)
    {
        var plan = StoredPlan.Read(planPath, planText);
        var played = SvfLog.Recognises(logText) ? new SvfLog(plan, logPath, logText) : null;
        if (played?.BlockingFault is { } blockingFault)
        {
            return new([blockingFault], []);
        }

        var readings = played?.Readings ?? SignatureLog.Read(plan, logPath, logText);
        var start = played is null ? null : new StartFaults(plan, readings);
        var faults = start?.Find() ?? new FaultFinder(plan, readings).Find();
        var missing = MissingSteps(plan, readings);
        if (faults.Count == 0 && missing.FindAll(step => !step.DiagnosisOnly) is [_, ..] needed)
        {
            throw new InputException(Missing(Severity.Error, needed, "so the board has not passed"));
        }

        if (start is { MayHideOthers: true })
        {
            var hidden = new Finding(
                Severity.Info,
                "bist.out-of-step",
                "A part received no start pulse, which may hide other faults."
            );
            return new(faults, [hidden with { File = logPath, Remedy = "Run the test again after the repair." }]);
        }

        var isVague = faults.Any(fault => fault.Kind is FaultKind.Unexplained or FaultKind.Performance);
        return new(
            faults,
            isVague && missing.Count > 0
                ? [Missing(Severity.Info, missing, "so the faults cannot be located exactly")]
                : []
        );

        Finding Missing(Severity severity, List<BistStep> steps, string consequence) =>
            new(severity, "bist.steps-missing", $"Signatures are missing for step {Numbers(steps)}, {consequence}.")
            {
                File = logPath,
                Remedy = played is null
                    ? "Play those steps, and add a line for each part that has a signature register."
                    : "Play the whole SVF file with tbridge_test, which continues after a mismatch, "
                        + "and keep the whole log.",
            };
    }

    /// <summary>The steps that lack the signature of some part.</summary>
    private static List<BistStep> MissingSteps(BistPlan plan, List<SignatureReading> readings)
    {
        var expected = plan.Parts.Count(part => part.Misr is not null);
        var counts = readings.CountBy(reading => reading.Step.Number).ToDictionary();
        return [.. plan.Steps.Where(step => counts.GetValueOrDefault(step.Number) < expected)];
    }

    private static string Numbers(List<BistStep> steps) => Prose.List(steps.Select(step => $"{step.Number}"));
}

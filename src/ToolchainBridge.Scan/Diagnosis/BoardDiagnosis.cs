using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Scan.Diagnosis;

/// <summary>What a player's log shows.</summary>
/// <param name="Verdict">Whether the board passed, and if not, how far the log can be trusted.</param>
/// <param name="Faults">The fewest faults that explain the log.</param>
/// <param name="Findings">What is wrong with the log itself, and what it leaves out.</param>
public sealed record BoardDiagnosis(
    DiagnosisVerdict Verdict,
    IReadOnlyList<Fault> Faults,
    IReadOnlyList<Finding> Findings
);

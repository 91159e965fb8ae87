using ToolchainBridge.Findings;

namespace ToolchainBridge.Common;

/// <summary>
/// The notes that the summary and the report show beside the warnings. Each names nets that could upset a real board if
/// they float.
/// </summary>
internal static class RiskNotes
{
    public static bool Includes(Finding finding) =>
        finding
            is
        {
            Severity: Severity.Info,
            Code: "scan.control-not-held" or "scan.control-left-alone" or "scan.hazards"
        };
}

using ToolchainBridge.Findings;
using ToolchainBridge.Messages;

namespace ToolchainBridge.Commands.Run;

/// <summary>
/// Chooses the findings that <c>run</c> prints without <c>--verbose</c>: those that say what is unsafe or missing.
/// </summary>
internal static class BriefFindings
{
    /// <summary>A second warning of one code is printed only while there are fewer lines than this.</summary>
    private const int RoomForRepeats = 5;

    /// <summary>
    /// The errors, then at least one of every code of warning, then the notes of a risk or a missing test.
    /// </summary>
    public static List<Finding> Of(IReadOnlyList<Finding> findings)
    {
        var errors = findings.Where(finding => finding.Severity == Severity.Error);
        return [.. FindingPrinter.Fold(errors, " (see --verbose)"), .. WarningsAndNotes(findings)];
    }

    /// <summary>How many warnings and notes are not printed.</summary>
    public static int CountHidden(IReadOnlyList<Finding> findings) =>
        findings.Count(finding => finding.Severity != Severity.Error) - WarningsAndNotes(findings).Count;

    private static List<Finding> WarningsAndNotes(IReadOnlyList<Finding> findings)
    {
        var warnings = findings.Where(finding => finding.Severity == Severity.Warning);
        var notes = findings.Where(finding => RiskNotes.Includes(finding) || finding.Code == "scan.no-bsdl");
        var byCode = warnings.Concat(notes).GroupBy(finding => finding.Code).ToList();

        var room = Math.Max(0, RoomForRepeats - byCode.Count);
        List<Finding> shown = [];
        foreach (var sameCode in byCode)
        {
            var repeats = Math.Min(room, sameCode.Count() - 1);
            shown.AddRange(sameCode.Take(1 + repeats));
            room -= repeats;
        }

        return shown;
    }
}

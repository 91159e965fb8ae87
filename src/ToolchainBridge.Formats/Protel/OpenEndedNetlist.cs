using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Protel;

/// <summary>
/// Protel netlists and wire lists have no closing mark, so a file that is cut between two nets looks whole. But its
/// parts come first, and its resistors and capacitors are then left with loose ends.
/// </summary>
internal static class OpenEndedNetlist
{
    /// <summary>So few loose parts may be what the designer drew.</summary>
    private const int FewParts = 3;

    /// <exception cref="InputException">
    /// The file has no nets, or most of its resistors and capacitors lack one.
    /// </exception>
    public static List<Finding> Check(BoardDraft draft, LineReader lines)
    {
        if (!draft.Terminals.Any())
        {
            throw lines.CutOff("it ends before its nets");
        }

        var passives = draft.Parts.Where(part => ReferenceLetters.IsPassive(part.Reference)).ToList();
        var loose = passives.FindAll(part => part.Terminals.Count < 2).ConvertAll(part => part.Reference);
        if (loose.Count > FewParts && 2 * loose.Count > passives.Count)
        {
            throw lines.CutOff($"it ends before the nets of {Prose.List(loose)}");
        }

        var finding = new Finding(
            Severity.Warning,
            "input.loose-parts",
            $"The file may be cut off: a pin of {Prose.List(loose)} is on no net."
        )
        {
            File = draft.Path,
            Remedy = "If the schematic connects them, export the file again.",
        };
        return loose.Count > 0 ? [finding] : [];
    }
}

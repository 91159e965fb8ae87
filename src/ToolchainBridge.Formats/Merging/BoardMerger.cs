using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Merging;

/// <summary>
/// Makes one board of several exports. The most trusted gives the parts, connections and geometry; a schematic netlist fills in
/// what that lacks; and every difference is a finding.
/// </summary>
internal static class BoardMerger
{
    /// <param name="exports">At most one of each kind, the most trusted first.</param>
    public static Board Merge(IReadOnlyList<Export> exports, ICollection<Finding> findings)
    {
        var layout = exports.FirstOrDefault(export => export.Format == ExportFormat.KicadBoard)?.Draft;
        var ipc = exports.FirstOrDefault(export => export.Format == ExportFormat.Ipc356)?.Draft;
        var schematic = exports.FirstOrDefault(export => export.Format is not (ExportFormat.KicadBoard or ExportFormat.Ipc356))?.Draft;
        if (ipc is not null && (layout ?? schematic) is { } named)
        {
            var restored = NameRestorer.Restore(ipc, named);
            if (!NamesMostPads(ipc))
            {
                layout ??= WithoutParts(restored, schematic!, findings);
                schematic = layout.Parts == schematic?.Parts ? null : schematic;
            }
            else if (layout is not null)
            {
                new Differences(layout, restored, findings).Report();
            }

            ipc = restored;
        }

        var board = layout ?? ipc ?? schematic!;
        if (schematic is not null && !ReferenceEquals(board, schematic))
        {
            new Differences(board, schematic, findings).Report();
            board = SchematicFacts.AddTo(board, schematic);
        }

        return BoardBuilder.Build(board, findings);
    }

    /// <summary>A CAM tool that works from Gerbers, such as CAMtastic, knows copper but not parts.</summary>
    private static bool NamesMostPads(BoardDraft ipc) =>
        2 * ipc.Parts.Where(part => part.Reference.Length > 0).Sum(part => part.Terminals.Count) >= ipc.Terminals.Count();

    private static BoardDraft WithoutParts(BoardDraft ipc, BoardDraft schematic, ICollection<Finding> findings)
    {
        var message = $"The file does not say which parts its pads belong to, so connections come from {schematic.Path}, unchecked.";
        findings.Add(new Finding(Severity.Warning, "input.layout-has-no-parts", message)
        {
            File = ipc.Path,
            Remedy = "Export IPC-D-356 from the layout tool, not from the Gerbers.",
        });
        var partPads = ipc.Terminals.Where(terminal => terminal.Pad is not null).Select(terminal => terminal.Pad! with { Net = terminal.Net });
        return schematic with { LoosePads = [.. ipc.LoosePads.Concat(partPads).Select(pad => pad with { Part = null, Pin = null })], Outline = ipc.Outline };
    }
}

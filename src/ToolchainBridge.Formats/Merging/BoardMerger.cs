using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Merging;

/// <summary>
/// Makes one board of several exports. The most trusted gives the parts, connections and geometry; a schematic netlist
/// fills in what that lacks; and every difference is a finding.
/// </summary>
internal static class BoardMerger
{
    /// <param name="exports">At most one of each kind but bills, the most trusted first.</param>
    public static BoardDraft Merge(IReadOnlyList<ParsedExport> exports, ICollection<Finding> findings)
    {
        BoardDraft? Find(ExportAuthority authority) =>
            exports.FirstOrDefault(export => export.Authority == authority)?.Draft;
        var layout = Find(ExportAuthority.Layout);
        var ipc = Find(ExportAuthority.TestNetlist);
        var schematic = Find(ExportAuthority.Schematic);
        if (layout is not null && ipc is not null)
        {
            layout = Reconcile(layout, ipc, findings);
        }

        var board = (layout, ipc, schematic) switch
        {
            // There is no schematic to join, or nothing else.
            (_, _, null) or (null, null, _) => layout ?? exports[0].Draft,
            (not null, _, _) => Join(layout, schematic, findings),
            _ when NamesMostPads(ipc) => Join(NameRestorer.Restore(ipc, schematic), schematic, findings),
            _ => WithoutParts(NameRestorer.Restore(ipc, schematic), schematic, findings),
        };
        return BillFacts.AddTo(board, exports, findings);
    }

    /// <summary>
    /// A KiCad board states the origin of its own IPC-D-356 export. That of any other layout must be found.
    /// </summary>
    private static BoardDraft Reconcile(BoardDraft layout, BoardDraft ipc, ICollection<Finding> findings)
    {
        var restored = NameRestorer.Restore(ipc, layout);
        if (NamesMostPads(ipc))
        {
            new ExportDifferences(layout, restored, findings).Report();
        }

        return layout.PageOrigin is null ? TestNetlistFrame.Fit(layout, restored, findings) : layout;
    }

    private static BoardDraft Join(BoardDraft layout, BoardDraft schematic, ICollection<Finding> findings)
    {
        new ExportDifferences(layout, schematic, findings).Report();
        return SchematicFacts.AddTo(layout, schematic);
    }

    /// <summary>A CAM tool that works from Gerbers, such as CAMtastic, knows copper but not parts.</summary>
    private static bool NamesMostPads(BoardDraft ipc) =>
        2 * ipc.Parts.Where(part => part.Reference.Length > 0).Sum(part => part.Terminals.Count)
        >= ipc.Terminals.Count();

    private static BoardDraft WithoutParts(BoardDraft ipc, BoardDraft schematic, ICollection<Finding> findings)
    {
        var message =
            "The file does not say which parts its pads belong to. "
            + $"The connections come from {schematic.Path}, and are not checked against the layout.";
        findings.Add(
            new Finding(Severity.Warning, "input.layout-has-no-parts", message)
            {
                File = ipc.Path,
                Remedy = "Export IPC-D-356 from the layout tool, not from the Gerbers.",
            }
        );
        var partPads = ipc
            .Terminals.Where(terminal => terminal.Pad is not null)
            .Select(terminal => terminal.Pad! with { Net = terminal.Net });
        var pads = ipc.LoosePads.Concat(partPads).Select(pad => pad with { Part = null, Pin = null });
        return schematic with { LoosePads = [.. pads], Outline = ipc.Outline, Copper = ipc.Copper, Panel = ipc.Panel };
    }
}

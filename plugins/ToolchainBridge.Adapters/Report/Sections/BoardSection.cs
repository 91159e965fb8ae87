using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Adapters.Report.Joints;
using ToolchainBridge.Adapters.Report.Nets;
using ToolchainBridge.Adapters.Report.Pictures;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>The picture, with the table of nets close below it so that a click on a row shows at once.</summary>
internal static class BoardSection
{
    public static Markup Of(DesignResults results, JointGroups groups, IReadOnlyList<NetRow> rows)
    {
        var board = results.Board;
        var overlay = ProbeOverlay.Of(results.Probe, results.TestPoints.Value);
        Markup legend = $"""
            {Legends.OfJoints(groups, board.Parts.Sum(part => part.Pins.Count))}
            {Legends.OfNets(rows, overlay.Marks.Count > 0, overlay.Routes.Count > 0)}
            """;
        Markup viewButtons = $"""
            <span class="buttons views"><span>Colour by</span>
            <button data-view="joints">Joints</button><button data-view="nets">Nets</button></span>
            """;
        var partsWithJoints = results.Scan.Joints.Select(joint => joint.Part).ToHashSet();
        var drawnParts = board.Parts.Where(part => partsWithJoints.Contains(part.Reference));
        var panes =
            board.Pads.Count == 0 && partsWithJoints.Count > 0
                ? BoardPanes.OfGrid(PinGrid.Of(drawnParts), legend, viewButtons)
                : BoardPanes.Of(PictureBuilder.Of(results), legend, viewButtons);

        // The script finds the unproved joints in the table of nets.
        var provedJoints = groups.Proved.SelectMany(
            group => group.Joints,
            (group, joint) =>
                new
                {
                    Pin = $"{joint.Part}.{joint.Pin}",
                    group.Style,
                    Tests = joint.ProvedBy,
                }
        );
        return $"""
            <section id="board">
            {panes}
            {NetTable.Of(rows)}
            {Page.Data("overlay", overlay)}
            {Page.Data("proved-joints", provedJoints)}
            </section>
            """;
    }
}

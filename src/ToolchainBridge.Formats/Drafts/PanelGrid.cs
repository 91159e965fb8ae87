using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using static System.FormattableString;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// Makes a panel of a board as <c>inputs.panel</c> says. The copies are numbered row by row, from the board's own
/// place.
/// </summary>
internal static class PanelGrid
{
    /// <exception cref="InputException">The export is a panel itself, or the copies would overlap.</exception>
    public static Board Repeat(Board board, PanelSettings? grid, ICollection<Finding> findings)
    {
        if (grid is null or { Columns: 1, Rows: 1 } || board.Pads.Count == 0)
        {
            return board;
        }

        if (board.Panel is not null)
        {
            throw Error("inputs.panel is set, but the export is already a panel.", "Remove the setting.");
        }

        CheckStep("stepX", grid.Columns, grid.StepX, [.. board.Pads.Select(pad => pad.Position.X)]);
        CheckStep("stepY", grid.Rows, grid.StepY, [.. board.Pads.Select(pad => pad.Position.Y)]);
        var copies = Enumerable
            .Range(0, grid.Rows * grid.Columns)
            .Select(index => new BoardCopy(
                new Point(index % grid.Columns * grid.StepX, index / grid.Columns * grid.StepY)
            ));
        return PanelBuilder.Build(board, new PanelDraft([.. copies]), path: null, findings);
    }

    private static void CheckStep(string key, int copies, double step, double[] places)
    {
        var span = places.Max() - places.Min();
        if (copies > 1 && Math.Abs(step) <= span)
        {
            throw Error(
                Invariant($"inputs.panel.{key} is {step} mm, but the board's pads span {span:0.###} mm, ")
                    + Invariant($"so the copies would overlap."),
                "Give the distance from a pad to the same pad of the next copy."
            );
        }
    }

    private static InputException Error(string message, string remedy) =>
        new(new Finding(Severity.Error, "input.bad-panel", message) { Remedy = remedy });
}

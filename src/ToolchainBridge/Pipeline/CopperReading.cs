using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// A second reading of a design's exports, for their tracks and zones. It is kept apart from the first so that the scan
/// tests never wait for it, and no result depends on whether something else asked for it.
/// </summary>
/// <param name="Board">That of the first reading, with its copper if an export has any and it could be read.</param>
/// <param name="Findings">What only this reading found.</param>
internal sealed record CopperReading(Board Board, IReadOnlyList<Finding> Findings)
{
    public static CopperReading Of(DesignSnapshot snapshot, Design first, CancellationToken cancellation)
    {
        var board = first.Board;
        if (board.Pads.Count == 0)
        {
            return new CopperReading(board, []);
        }

        var bsdl = first.Devices.Select(device => device.File).ToHashSet();
        var exports = snapshot.Exports.Where(file => !bsdl.Contains(file.Path));
        var options = snapshot.Reading with { WantsCopper = true };
        try
        {
            var second = DesignReader.Read(
                [.. exports],
                libraryFiles: [],
                snapshot.Settings.Inputs,
                options,
                cancellation
            );
            List<Finding> findings = [.. second.Findings.Except(first.Findings)];

            // The reader drops an optional export whose copper is damaged. Copper from any other export may not fit
            // these pads.
            return new CopperReading(
                second.BoardFiles.SequenceEqual(first.BoardFiles) ? WithCopperOf(board, second.Board) : board,
                findings
            );
        }
        catch (InputException bad)
        {
            return new CopperReading(board, bad.Findings);
        }
    }

    private static Board WithCopperOf(Board board, Board source) =>
        board with
        {
            Copper = source.Copper,
            Panel = board.Panel is { } panel
                ? panel with
                {
                    Whole = panel.Whole with { Copper = source.Panel?.Whole.Copper },
                }
                : null,
        };
}

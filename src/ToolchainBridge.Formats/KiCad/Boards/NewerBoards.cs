using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.KiCad.Boards;

/// <summary>Keeps a board from a newer KiCad from being called garbled, or from being read as an empty one.</summary>
internal static class NewerBoards
{
    private const string Code = "kicad.newer-version";
    private const string Remedy = "Update ToolchainBridge, or export the board as ODB++, IPC-2581 or IPC-D-356.";

    /// <summary>The file version of KiCad 10, the last release.</summary>
    private const int LastReleased = 20260206;

    /// <summary>
    /// The last file version on the way to KiCad 11 that is known to need nothing more of this reader.
    /// </summary>
    private const int LastKnown = 20261030;

    public static bool MayDiffer(int version) => version > LastReleased;

    public static InputException Unreadable(int version, Finding cause) =>
        new(
            cause with
            {
                Code = Code,
                Message =
                    $"The board is from a KiCad newer than 10 (file version {version}), and cannot be read. "
                    + $"{cause.Message}",
                Remedy = Remedy,
            }
        );

    /// <summary>
    /// Unknown items are skipped, so a format that has renamed the known ones shows only in what is missing.
    /// </summary>
    /// <exception cref="InputException">The version is unknown, and no connected pad with a size was found.</exception>
    public static IEnumerable<Finding> Check(int version, BoardDraft draft)
    {
        if (version <= LastKnown)
        {
            return [];
        }

        if (!draft.Terminals.Any(terminal => terminal is { Net: not null, Pad.Width: > 0 }))
        {
            throw Unreadable(
                version,
                new Finding(Severity.Error, Code, "No pad on a net was found in it.") { File = draft.Path }
            );
        }

        var message =
            $"The board is from a newer KiCad (file version {version}) than this program knows, "
            + "so any new kinds of item in it are skipped.";
        return [new Finding(Severity.Warning, Code, message) { File = draft.Path, Remedy = Remedy }];
    }
}

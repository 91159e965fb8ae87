using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// A board as a built-in format gives it. A draft keeps what a finished board cannot, such as shared references.
/// </summary>
internal sealed class DraftContent(string description, BoardDraft draft) : ExportContent(description)
{
    public BoardDraft Draft => draft;
}

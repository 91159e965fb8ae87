using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Drafts;

/// <summary>
/// How the board of a draft is stepped and repeated. The draft itself holds the board once, in its own frame.
/// </summary>
/// <param name="Copies">Where each copy lies on the panel, the first included. There is at least one.</param>
internal sealed record PanelDraft(IReadOnlyList<BoardCopy> Copies)
{
    /// <summary>
    /// What belongs to no copy, such as the panel's edge, fiducials and coupons, in the panel's frame.
    /// </summary>
    public BoardDraft? Frame { get; init; }
}

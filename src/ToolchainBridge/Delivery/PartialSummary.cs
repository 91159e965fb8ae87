using ToolchainBridge.History;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Delivery;

/// <summary>The board and coverage behind a result, as far as they were known when it was written.</summary>
/// <param name="Ready">The stages that had ended.</param>
internal sealed record PartialSummary(BoardSummary Board, Stages Ready)
{
    public Changes Since(PartialSummary earlier) => Changes.Between(earlier.Board, Board).Among(Ready & earlier.Ready);
}

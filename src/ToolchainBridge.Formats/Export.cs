using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats;

/// <summary>What one file holds: a board or a BSDL device.</summary>
/// <param name="Format">Its format.</param>
/// <param name="Description">The format and its version or dialect, for people.</param>
public sealed record Export(ExportFormat Format, string Description)
{
    public Board? Board { get; init; }

    public BsdlDevice? Device { get; init; }

    /// <summary>What was guessed or left out.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    internal BoardDraft? Draft { get; init; }
}

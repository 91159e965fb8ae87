using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Readers;

/// <summary>What one export holds: a board or a boundary-scan device.</summary>
/// <param name="description">The format and its version or dialect, for people.</param>
public class ExportContent(string description)
{
    /// <summary>The format and its version or dialect, for people.</summary>
    public string Description => description;

    /// <summary>
    /// The board. Its nets are made from the nets of its pins and pads, so a format need not list them.
    /// </summary>
    public Board? Board { get; init; }

    /// <summary>The device, for a format whose authority is <see cref="ExportAuthority.ScanDevice"/>.</summary>
    public BsdlDevice? Device { get; init; }

    /// <summary>What was guessed or left out.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

using ToolchainBridge.Designs;

namespace ToolchainBridge.Readers;

/// <summary>The files of one export.</summary>
public sealed class ExportSource
{
    /// <summary>The file that it was recognised by.</summary>
    public required DesignFile File { get; init; }

    /// <summary>
    /// The path of the folder that holds all of it, ending in <c>/</c>; empty for the design's own folder.
    /// </summary>
    public string Folder { get; init; } = "";

    /// <summary>The files in or below <see cref="Folder"/> that the format took for companions, by path.</summary>
    public IReadOnlyList<DesignFile> Companions { get; init; } = [];

    /// <summary>
    /// Whether a planner needs <see cref="Boards.Board.Copper"/>, which is otherwise not worth the time to read.
    /// </summary>
    public bool WantsCopper { get; init; }
}

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>
/// The records under one IMAGE parameter: the board, a copy of it in a panel, or the panel's own features.
/// </summary>
internal sealed class Image(string name)
{
    public const string Primary = "PRIMARY";
    public const string Panel = "PANEL";

    public string Name => name;

    /// <summary>Each test record, followed by its continuations.</summary>
    public List<List<TestRecord>> Features { get; } = [];

    /// <summary>The point chain of each BOARD_EDGE record, or PANEL_EDGE in the panel's own image.</summary>
    public List<PointChain> Outlines { get; } = [];

    /// <summary>Empty unless copper is wanted.</summary>
    public List<ConductorRecord> Conductors { get; } = [];

    public List<ImageStep> Steps { get; } = [];
}

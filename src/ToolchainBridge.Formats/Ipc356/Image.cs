namespace ToolchainBridge.Formats.Ipc356;

/// <summary>The records under one IMAGE parameter: the board, a copy of it in a panel, or the panel's own features.</summary>
internal sealed class Image(string name)
{
    public const string Primary = "PRIMARY";

    public string Name => name;

    /// <summary>Each test record, followed by its continuations.</summary>
    public List<List<TestRecord>> Features { get; } = [];

    /// <summary>The point chain of each BOARD_EDGE record, line by line.</summary>
    public List<List<string>> Outlines { get; } = [];
}

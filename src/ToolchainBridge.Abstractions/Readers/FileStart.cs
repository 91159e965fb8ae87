namespace ToolchainBridge.Readers;

/// <summary>The name and the first 16 kB or more of a file.</summary>
public sealed class FileStart
{
    /// <summary>
    /// Its path from the design's folder, with <c>/</c> between folders. An archive counts as a folder.
    /// </summary>
    public required string Path { get; init; }

    /// <summary>Its first bytes.</summary>
    public required ReadOnlyMemory<byte> Bytes { get; init; }

    /// <summary>
    /// Those bytes as text, in whichever encoding they show, with no leading blanks and every CR made an LF.
    /// </summary>
    public required string Text { get; init; }

    /// <summary>Whether its name ends in one of these, in any case. Give each with its dot.</summary>
    public bool HasExtension(params string[] extensions) =>
        extensions.Any(extension => Path.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
}

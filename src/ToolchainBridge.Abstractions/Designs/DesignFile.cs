namespace ToolchainBridge.Designs;

/// <summary>The bytes of one input, taken once so that hashes and results are of the same content.</summary>
/// <param name="Path">Its path relative to the design's folder, with <c>/</c> between folders.</param>
/// <param name="Content">Its bytes.</param>
public sealed record DesignFile(string Path, ReadOnlyMemory<byte> Content);

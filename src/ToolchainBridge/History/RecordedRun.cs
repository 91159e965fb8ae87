using ToolchainBridge.Pipeline;

namespace ToolchainBridge.History;

/// <summary>A run that gave results, under which its deliveries are recorded.</summary>
/// <param name="Id">Its row; null when the history could not be written.</param>
/// <param name="Changes">Null for a design's first run.</param>
internal sealed record RecordedRun(string? Id, IReadOnlyList<FileHash> Inputs, Changes? Changes);

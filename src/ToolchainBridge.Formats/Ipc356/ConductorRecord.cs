namespace ToolchainBridge.Formats.Ipc356;

/// <summary>One 378 record with its continuations.</summary>
/// <param name="Net">The net's name or alias.</param>
/// <param name="Layer">Counted from 1 at the top.</param>
internal sealed record ConductorRecord(string Net, int Layer, PointChain Chain);

namespace ToolchainBridge.Bist;

/// <summary>The most lines that ever switch in one cycle, beside the limit.</summary>
/// <param name="Most">The count.</param>
/// <param name="Limit">The switching limit; null when there is none.</param>
public sealed record SwitchingPeak(int Most, int? Limit);

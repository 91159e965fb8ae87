namespace ToolchainBridge.Adapters;

/// <summary>The options of an adapter that has none.</summary>
public sealed record NoOptions;

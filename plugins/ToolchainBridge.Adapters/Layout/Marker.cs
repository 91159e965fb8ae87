namespace ToolchainBridge.Adapters.Layout;

/// <summary>A labelled place in the footprint of markers.</summary>
internal sealed record Marker(MarkerShape Shape, string Label, Spot Spot);

using ToolchainBridge.Settings;

namespace ToolchainBridge.Adapters;

/// <summary>An adapter that a config or profile names at <paramref name="Place"/>.</summary>
/// <param name="Layers">Its options. A key in a later layer replaces the same key in an earlier one.</param>
internal sealed record RequestedAdapter(string Name, JsonPlace Place, IReadOnlyList<OptionLayer> Layers);

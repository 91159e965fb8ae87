using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Layouts;

/// <param name="Side">None for an inner layer.</param>
/// <param name="IsNegative">Whether its features show where copper is missing.</param>
internal sealed record StackupLayer(string Name, Sides Side, bool IsNegative);

using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Layouts;

/// <summary>An export holds one or more steps: boards, and panels that repeat other steps.</summary>
/// <param name="Datum">The point by which a panel places it.</param>
internal sealed record LayoutStep(string Name, bool HasParts, Point Datum, IReadOnlyList<StepRepeat> Repeats);

using System.ComponentModel;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Diagnosis;

/// <summary>Where a pin's pad lies, in the board's frame.</summary>
/// <param name="Pin">The pin, such as <c>U12.17</c>.</param>
/// <param name="Net">Its net; null when it is on none.</param>
/// <param name="X">Millimetres to the right.</param>
/// <param name="Y">Millimetres up.</param>
/// <param name="Side">The sides on which it has copper.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Place(string Pin, string? Net, double X, double Y, Sides Side);

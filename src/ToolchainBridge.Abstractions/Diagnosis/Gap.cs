using System.ComponentModel;

namespace ToolchainBridge.Diagnosis;

/// <summary>Two pads that a short may bridge.</summary>
/// <param name="From">One pad.</param>
/// <param name="To">The other.</param>
/// <param name="Distance">Millimetres between their centres.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Gap(Place From, Place To, double Distance);

namespace ToolchainBridge.Boards;

/// <summary>A plated hole of no part, which joins a range of layers.</summary>
/// <param name="Net">The name of its net; null when it is on none.</param>
/// <param name="Position">Its centre.</param>
/// <param name="Diameter">
/// The diameter of its copper in millimetres; that of its hole where the export gives no other.
/// </param>
/// <param name="FirstLayer">The place in <see cref="BoardCopper.Layers"/> of the highest layer that it joins.</param>
/// <param name="LastLayer">That of the lowest.</param>
public sealed record Via(string? Net, Point Position, double Diameter, int FirstLayer, int LastLayer);

namespace ToolchainBridge.Bsdl;

/// <summary>The names of the ports that make up a TAP.</summary>
/// <param name="Tdi">Test data in.</param>
/// <param name="Tdo">Test data out.</param>
/// <param name="Tms">Test mode select.</param>
/// <param name="Tck">Test clock.</param>
/// <param name="Trst">Test reset; null when there is none.</param>
public sealed record TapPorts(string Tdi, string Tdo, string Tms, string Tck, string? Trst = null);

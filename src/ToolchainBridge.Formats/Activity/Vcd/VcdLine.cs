namespace ToolchainBridge.Formats.Activity.Vcd;

/// <summary>
/// One bit of a dump's signal, so many places from the right of its value, and the name that it gets in the profile.
/// </summary>
internal sealed record VcdLine(string Name, string Code, int Place);

using ToolchainBridge.Bsdl;

namespace ToolchainBridge.Scan;

/// <summary>One TAP of one part.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Bsdl">The TAP's description.</param>
/// <param name="Pins">The number of each port's pin, as the board spells it. Empty for a debug TAP, whose pin map is a placeholder.</param>
public sealed record ScanDevice(string Part, BsdlDevice Bsdl, IReadOnlyDictionary<string, string> Pins);

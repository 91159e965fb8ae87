using ToolchainBridge.Bsdl;

namespace ToolchainBridge.Scan;

/// <summary>One TAP of one part.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Bsdl">The TAP's description.</param>
/// <param name="Pins">
/// The number of each port's pin, as the board spells it. Empty where that is not known, as for a debug TAP.
/// </param>
public sealed record ScanDevice(string Part, BsdlDevice Bsdl, IReadOnlyDictionary<string, string> Pins);

namespace ToolchainBridge.Scan;

/// <summary>A part with no model, which the tests keep away from because they cannot tell what it does.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Value">Its part number or, where it has none, its value.</param>
/// <param name="BlockedNets">
/// How many nets that a scan pin could drive are left out, by it alone or together with other parts.
/// </param>
public sealed record UnknownPart(string Part, string Value, int BlockedNets);

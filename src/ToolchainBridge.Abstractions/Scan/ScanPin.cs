namespace ToolchainBridge.Scan;

/// <summary>What one pin does in an interconnect test.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Number">The pin's number.</param>
/// <param name="Net">The net that it is on; null when it is on none.</param>
/// <param name="ReadBit">
/// Where its level appears in a data scan's <see cref="ScanStep.Tdo"/>; null when it cannot be read.
/// </param>
/// <param name="Drives">
/// For each step of the test, what it drives while that step captures: <c>0</c>, <c>1</c> or <c>Z</c>.
/// </param>
public sealed record ScanPin(string Part, string Number, string? Net, int? ReadBit, string Drives);

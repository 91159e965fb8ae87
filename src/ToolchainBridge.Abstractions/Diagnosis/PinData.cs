using System.ComponentModel;

namespace ToolchainBridge.Diagnosis;

/// <summary>One pin in <see cref="DiagnosisData"/>.</summary>
/// <param name="Name">The pin, such as <c>U12.17</c>.</param>
/// <param name="Net">Its net; null when it is on none.</param>
/// <param name="ReadBit">
/// Where its level appears in a data scan of the interconnect test; null when it cannot be read.
/// </param>
/// <param name="Drives">
/// What it drives at each scan of that test: <c>0</c>, <c>1</c> or <c>Z</c>. Null when it never drives.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record PinData(string Name, string? Net = null, int? ReadBit = null, string? Drives = null);

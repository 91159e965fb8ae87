using System.ComponentModel;

namespace ToolchainBridge.Diagnosis;

/// <summary>One TAP of the chain in <see cref="DiagnosisData"/>.</summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Entity">The entity of its BSDL file.</param>
/// <param name="Tdi">The package's TDI pin; null when unknown.</param>
/// <param name="Tdo">The package's TDO pin; null when unknown.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record TapData(string Part, string Entity, PinData? Tdi, PinData? Tdo);

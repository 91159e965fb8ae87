using System.ComponentModel;

namespace ToolchainBridge.Diagnosis;

/// <summary>One signal in <see cref="DiagnosisData"/>.</summary>
/// <param name="Nets">Its net, or the nets that series resistors join; empty for a pin that is on none.</param>
/// <param name="Pins">The chain's pins on it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record NodeData(IReadOnlyList<string> Nets, IReadOnlyList<PinData> Pins)
{
    /// <summary>The held selects that keep other parts off it; null where there are none, and in version 1.</summary>
    public IReadOnlyList<string>? SilencedBy { get; init; }
}

using System.ComponentModel;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Scan;

/// <summary>
/// A node on the pins of some chosen parts, judged by the scan test's safety rules for any test that those parts run.
/// </summary>
/// <param name="Nets">The nets that make up the node.</param>
/// <param name="Pins">The chosen parts' pins on it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Interconnect(IReadOnlyList<string> Nets, IReadOnlyList<InterconnectPin> Pins)
{
    /// <summary>Why it must not be toggled; null when it may be.</summary>
    public Exclusion? Barred { get; init; }

    /// <summary>
    /// The level (true is high) that a test must hold it at, as with a memory's select; null when there is none.
    /// </summary>
    public bool? HeldLevel { get; init; }
}

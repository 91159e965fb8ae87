using System.Text.Json.Serialization;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Bist;

/// <summary>What BIST does for one net.</summary>
/// <param name="Name">The net's name.</param>
public sealed record BistNet(string Name)
{
    /// <summary>Why it is left out; null when it is tested.</summary>
    public Exclusion? Exclusion { get; init; }

    /// <summary>
    /// Whether BIST finds its stuck-at faults, its shorts to other tested nets, opens between its driver and receivers,
    /// and delays.
    /// </summary>
    [JsonIgnore]
    public bool IsTested => Exclusion is null;

    /// <summary>
    /// The turn of the pin that drives it, which nets joined by a series resistor share; null when it is left out.
    /// </summary>
    public int? Turn { get; init; }

    /// <summary>The pin that drives it, as <c>U1.17</c>; null when it is left out.</summary>
    public string? Driver { get; init; }

    /// <summary>The pins that read it.</summary>
    public IReadOnlyList<string> Receivers { get; init; } = [];

    /// <summary>How often it switches in performance mode; null when it is left out.</summary>
    public LineActivity? Activity { get; init; }
}

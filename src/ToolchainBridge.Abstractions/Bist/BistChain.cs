using System.Text.Json.Serialization;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist;

/// <summary>The scan chain through which an SVF file runs a plan.</summary>
/// <param name="Taps">Its TAPs, from TDI to TDO.</param>
public sealed record BistChain(IReadOnlyList<BistTap> Taps)
{
    /// <summary>
    /// The statements of the SVF file, by which diagnosis knows that all were played. The adapter counts them.
    /// </summary>
    public int Statements { get; init; }

    /// <summary>The chain as the scan test has it; null in a stored plan.</summary>
    [JsonIgnore]
    public ChainTest? Scan { get; init; }
}

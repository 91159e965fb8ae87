using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Probe.Copper;

/// <summary>The keys under <c>probe.adjacency</c>: which nets count as neighbours.</summary>
public sealed record AdjacencySettings
{
    [Description(
        "Nets whose copper comes within this many millimetres on a layer are neighbours, and are tested for isolation."
    )]
    [Range(0.01, 10)]
    public double Window { get; init; } = 1.27;

    [Description("Whether nets that lie over each other on neighbouring layers are neighbours too.")]
    public bool AcrossLayers { get; init; }
}

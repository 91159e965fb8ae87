using System.ComponentModel;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Ipc356;

internal sealed record Ipc356Options
{
    [Description("Steps of 0.0001 inch, which most programs write, or of 0.001 mm, which pcb-rnd misreads.")]
    public LengthUnit Units { get; init; } = LengthUnit.Inch;
}

using System.ComponentModel;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Ipc356;

internal sealed record Ipc356Options
{
    [Description(
        "The unit. Most programs write inches, in steps of 0.0001. "
            + "Millimetres have steps of 0.001, and pcb-rnd misreads them."
    )]
    public LengthUnit Units { get; init; } = LengthUnit.Inch;
}

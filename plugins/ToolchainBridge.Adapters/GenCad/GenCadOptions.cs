using System.ComponentModel;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.GenCad;

internal sealed record GenCadOptions
{
    [Description("The unit of lengths.")]
    public LengthUnit Units { get; init; }

    [Description(
        "Whether the chosen probe points are written as NAILLOC records. "
            + "OpenBoardView loses every signal of such a file."
    )]
    public bool Probes { get; init; }
}

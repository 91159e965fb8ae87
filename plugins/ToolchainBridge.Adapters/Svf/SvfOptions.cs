using System.ComponentModel;

namespace ToolchainBridge.Adapters.Svf;

internal sealed record SvfOptions
{
    [Description(
        "The player that the files are for. Only UrJTAG and openFPGALoader need something other than standard SVF."
    )]
    public SvfPlayer Player { get; init; } = SvfPlayer.Standard;
}

using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Scan.Settings;

/// <summary>The settings of one scan device.</summary>
public sealed record DeviceSettings
{
    [Description(
        "The name of the device's BSDL file. For several TAPs in one package, give a list of names, TDI first."
    )]
    public FileNames? Bsdl { get; init; }

    [Description(
        "The length of the instruction register, for a part that has no BSDL file. "
            + "The part then counts in its chain, and is kept in BYPASS."
    )]
    [Range(2, 1024)]
    public int? InstructionLength { get; init; }

    [Description(
        "The most outputs of this device that may switch at one update. "
            + "Give a count, or a percentage of the nets that it drives."
    )]
    public SwitchingLimit? Ssol { get; init; }
}

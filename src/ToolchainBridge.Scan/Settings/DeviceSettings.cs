using System.ComponentModel;

namespace ToolchainBridge.Scan.Settings;

/// <summary>The settings of one scan device.</summary>
public sealed record DeviceSettings
{
    [Description("The name of its BSDL file, or a list of names, TDI first, for several TAPs in one package.")]
    public FileNames? Bsdl { get; init; }

    [Description("The most outputs of this device that may switch at one update: a count, or a share of the nets that it drives.")]
    public SwitchingLimit? Ssol { get; init; }
}

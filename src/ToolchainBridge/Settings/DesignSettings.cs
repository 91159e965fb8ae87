using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Bist;
using ToolchainBridge.Formats;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Settings;

/// <summary>A design's <c>tbridge.json</c>.</summary>
internal sealed record DesignSettings
{
    public const string FileName = "tbridge.json";

    [Description("The version of this file's format.")]
    [Range(1, 1)]
    public int Version { get; init; } = 1;

    [Description("Which files are read, and how.")]
    public InputSettings Inputs { get; init; } = new();

    [Description("The boundary-scan tests.")]
    public ScanSettings Scan { get; init; } = new();

    [Description("The flying-probe routes.")]
    public ProbeSettings Probe { get; init; } = new();

    [Description("The BIST insertion plan.")]
    public BistSettings Bist { get; init; } = new();

    /// <summary>
    /// Whether a path in a design's folder is that of its settings. Case is ignored on every system, as on Windows.
    /// </summary>
    public static bool IsFile(string relativePath) => relativePath.Equals(FileName, StringComparison.OrdinalIgnoreCase);
}

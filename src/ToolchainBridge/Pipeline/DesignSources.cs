using ToolchainBridge.Formats;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// Everything on disk that a design's results depend on. Beyond its folder, that is known only once its settings are
/// read.
/// </summary>
/// <param name="Folder">The full path of the design's folder.</param>
internal sealed record DesignSources(string Folder)
{
    public InputSettings Inputs { get; init; } = new();

    /// <summary>The folder of the site's part models, if it has one.</summary>
    public string? SiteParts { get; init; }

    /// <summary>The formats that the site's plugins add.</summary>
    public ReadOptions Reading { get; init; } = ReadOptions.Default;

    /// <summary>The files that the settings name, as they spell them.</summary>
    public IReadOnlyList<string> NamedFiles { get; init; } = [];

    public bool IsIgnored(string relativePath) =>
        !DesignSettings.IsFile(relativePath) && DesignReader.IsIgnored(relativePath, Inputs);
}

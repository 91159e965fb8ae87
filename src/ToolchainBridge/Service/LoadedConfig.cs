using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Monitoring;
using ToolchainBridge.Settings;
using ToolchainBridge.Watching;

namespace ToolchainBridge.Service;

/// <summary>A config that has been checked, with its paths resolved and its adapters bound.</summary>
/// <param name="ConfigFile">The full path of the config.</param>
internal sealed record LoadedConfig(
    string ConfigFile,
    ServiceConfig Config,
    StateFolder State,
    string LogFolder,
    IReadOnlyList<WatchedFolder> Watched
)
{
    /// <summary>The config's stamp from before it was read, so that an edit during the reading is not missed.</summary>
    public string ConfigStamp { get; init; } = "";

    /// <summary>The full path of the site's part models; null when it has none.</summary>
    public string? PartsFolder { get; init; }

    /// <summary>How designs are read with the site's plugins.</summary>
    public ReadOptions Reading { get; init; } = ReadOptions.Default;

    /// <summary>Null when no one is to be told of events.</summary>
    public NotifyCommand? Notify { get; init; }

    /// <summary>The full path of the Prometheus file; null when none is written.</summary>
    public string? MetricsFile { get; init; }

    /// <summary>
    /// Changes with the program, the prober profiles that come with it, and the plugins that read exports.
    /// </summary>
    public string Build { get; init; } = "";

    /// <summary>The files and folders, beside the config, on whose change the config must be loaded again.</summary>
    public IReadOnlyList<string> SourceFiles { get; init; } = [];

    /// <inheritdoc cref="SourceFiles"/>
    public IReadOnlyList<string> SourceFolders { get; init; } = [];

    /// <summary>What is amiss but does not stop the service, such as a plugin that was skipped.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public TimeSpan SettleTime => TimeSpan.FromSeconds(Config.SettleSeconds);

    public TimeSpan ScanInterval => TimeSpan.FromSeconds(Config.ScanSeconds);
}

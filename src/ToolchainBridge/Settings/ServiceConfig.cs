using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Settings;

/// <summary>The service's config file, as it is written. Relative paths start at the file's folder.</summary>
internal sealed record ServiceConfig
{
    [Description("The version of this file's format.")]
    [Range(1, 1)]
    public int Version { get; init; } = 1;

    [Description("The folders that EDA tools export to, and where the results of each go.")]
    [Required]
    public IReadOnlyList<WatchConfig> Watch { get; init; } = [];

    [Description(
        "Where the service keeps its history, status and logs. It should be on a local disk. "
            + "Restart the service after changing it."
    )]
    [FolderPath]
    public string StateFolder { get; init; } = "state";

    [Description("A folder of adapter plugins.")]
    [FolderPath]
    public string? PluginsFolder { get; init; }

    [Description(
        "A folder of part models for every design. "
            + "They override the built-in models, and a design's own models override them."
    )]
    [FolderPath]
    public string? PartsFolder { get; init; }

    [Description("How many seconds a design's files must stay unchanged before the service reads them.")]
    [Range(0.1, 3600)]
    public double SettleSeconds { get; init; } = 1.5;

    [Description(
        "The seconds between scans of a watched folder. "
            + "On a share that does not report changes, a change can go unnoticed for this long."
    )]
    [Range(1.0, 3600)]
    public double ScanSeconds { get; init; } = 20;

    [Description("The largest number of designs that are generated at the same time.")]
    [Range(1, 64)]
    public int Concurrency { get; init; } = 2;

    [Description(
        "The size limit, in megabytes, of the cache of routes and BIST generators in the state folder. "
            + "0 turns the cache off."
    )]
    [Range(0, 1_000_000)]
    public int CacheMegabytes { get; init; } = 64;

    [Description(
        "A command that is run when a design fails, recovers, waits for release, is delivered or is withdrawn."
    )]
    public NotifyConfig? Notify { get; init; }

    [Description("A file to which the service's health is written in Prometheus's text format, such as tbridge.prom.")]
    [FolderPath]
    public string? MetricsFile { get; init; }

    [Description("The log, which goes to standard error and to files.")]
    public LogConfig Log { get; init; } = new();
}

using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Serilog.Events;

namespace ToolchainBridge.Settings;

internal sealed record LogConfig
{
    [Description("The least grave messages that are logged.")]
    public LogEventLevel Level { get; init; } = LogEventLevel.Information;

    [Description("The folder of the log files. The default is logs, in the state folder. A change takes a restart.")]
    [FolderPath]
    public string? Folder { get; init; }

    [Description("How many log files stay. A new one is begun each day, and at 50 MB. A change takes a restart.")]
    [Range(1, 10_000)]
    public int KeepFiles { get; init; } = 31;
}

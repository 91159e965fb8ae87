using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using Serilog.Events;

namespace ToolchainBridge.Settings;

internal sealed record LogConfig
{
    [Description("The lowest level of message that is logged.")]
    public LogEventLevel Level { get; init; } = LogEventLevel.Information;

    [Description(
        "The folder for the log files. The default is logs, in the state folder. Restart the service after changing it."
    )]
    [FolderPath]
    public string? Folder { get; init; }

    [Description(
        "How many log files are kept. A new file starts each day, or when one reaches 50 MB. "
            + "Restart the service after changing it."
    )]
    [Range(1, 10_000)]
    public int KeepFiles { get; init; } = 31;
}

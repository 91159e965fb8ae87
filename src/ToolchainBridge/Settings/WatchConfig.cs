using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Settings;

internal sealed record WatchConfig
{
    [Description("The folder to watch. Each folder directly inside it is a design.")]
    [Required]
    [FolderPath]
    public string Folder { get; init; } = "";

    [Description("What is delivered for each design, and where. Entries with the same folder form one set of files.")]
    [Required]
    [MinLength(1)]
    public IReadOnlyList<DeliverConfig> Deliver { get; init; } = [];
}

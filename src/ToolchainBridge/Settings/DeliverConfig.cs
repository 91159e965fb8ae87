using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Text.Json;

namespace ToolchainBridge.Settings;

internal sealed record DeliverConfig
{
    public const int DefaultKeepRevisions = 10;

    [Description("The adapter that writes the files. `tbridge adapters` lists them. Give this or a profile.")]
    public string? Adapter { get; init; }

    [Description("The name or path of a tester brand's profile. Give this or an adapter.")]
    public string? Profile { get; init; }

    [Description("The adapter's options. With a profile, put each adapter's options under its name.")]
    public JsonElement? Options { get; init; }

    [Description("The destination, which gets a folder for each design. It is created when it is first used.")]
    [Required]
    [FolderPath]
    public string Folder { get; init; } = "";

    [Description(
        "With revisions (the default), each set of files gets its own folder. "
            + "With flat, the files have fixed paths, and a file named ready shows that the set is complete."
    )]
    public FolderLayout? Layout { get; init; }

    [Description("How many earlier revisions are kept beside the current one. The default is 10.")]
    [Range(1, 100_000)]
    public int? KeepRevisions { get; init; }

    [Description(
        "With automatic (the default), each result is delivered. "
            + "With manual, a revision is delivered only when someone runs `tbridge release`."
    )]
    public ReleaseMode? Release { get; init; }

    [Description("Results with less coverage than this are not delivered.")]
    public CoverageConfig? MinCoverage { get; init; }

    [Description(
        "Results that have one of these findings are not delivered. "
            + "Each entry is exports-disagree, any-warning, or a code that `tbridge explain` lists."
    )]
    public IReadOnlyList<string> BlockOn { get; init; } = [];
}

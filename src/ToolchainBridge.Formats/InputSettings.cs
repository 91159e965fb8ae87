using System.ComponentModel;

namespace ToolchainBridge.Formats;

/// <summary>The <c>inputs</c> section of a design's settings: which files are read, and how.</summary>
public sealed record InputSettings
{
    [Description(
        "The layout (KiCad, ODB++ or IPC-2581) to read when the design holds several. "
            + "The path is relative to the design's folder."
    )]
    public string? Board { get; init; }

    [Description(
        "The IPC-D-356 file to read when the design holds several. "
            + "For a file inside an archive, write a path such as fab.zip/board.ipc."
    )]
    public string? Ipc356 { get; init; }

    [Description(
        "The schematic netlist to read when the design holds several. " + "The path is relative to the design's folder."
    )]
    public string? Netlist { get; init; }

    [Description(
        "The KiCad variant that you build, or \"default\". "
            + "If you choose none, the tests are made safe for every variant, and cover less."
    )]
    public string? Variant { get; init; }

    [Description("How the board is repeated on its panel, if the export holds only one copy.")]
    public PanelSettings? Panel { get; init; }

    [Description("The column headings of a bill of materials, if they are not recognised automatically.")]
    public BillColumnSettings BillColumns { get; init; } = new();

    [Description(
        "Files and folders that are never read. "
            + "The paths are relative to the design's folder, and may use the wildcards * and ?."
    )]
    public IReadOnlyList<string> Ignore { get; init; } = [];

    [Description(
        "Whether to read an IPC-D-356 file that has no closing 999 record. "
            + "By default such a file is rejected as incomplete."
    )]
    public bool AllowMissingEndRecord { get; init; }

    [Description(
        "Folders of BSDL files to use as well as the design's own. A relative path starts at the design's folder."
    )]
    public IReadOnlyList<string> BsdlLibraries { get; init; } = [];

    [Description(
        "Folders of part models to use as well as the design's own. A relative path starts at the design's folder."
    )]
    public IReadOnlyList<string> PartLibraries { get; init; } = [];
}

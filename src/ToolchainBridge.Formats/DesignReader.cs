using ToolchainBridge.Bsdl;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Folders;
using ToolchainBridge.Formats.Merging;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats;

/// <summary>Reads the files of a design's folder into one board and its BSDL devices.</summary>
public static class DesignReader
{
    /// <summary>How much of a file's start <see cref="CanMatter"/> needs.</summary>
    public const int HeadLength = Limits.HeadBytes;

    private static readonly FormatCatalog BuiltIn = new(new InputSettings(), ReadOptions.Default);

    /// <summary>The names of the built-in formats.</summary>
    public static IEnumerable<string> FormatNames => BuiltIn.Names;

    /// <summary>Whether a file is a netlist that KiCad exported from a schematic.</summary>
    public static bool IsKiCadNetlist(DesignFile file) =>
        BuiltIn.Claim(file) is ({ Authority: ExportAuthority.Schematic } format, ExportMatch.ByContent)
        && BuiltIn.IsPrimary(format);

    /// <summary>The code of the finding that names a <c>tbridge.json</c> inside an archive.</summary>
    public const string ArchivedSettings = "input.archived-settings";

    /// <summary>
    /// Whether a file is a backup, autosave, lock or the like, which is never read. A folder's path ends with a slash.
    /// </summary>
    public static bool IsIgnored(string relativePath) => IgnoredFiles.IsAlwaysIgnored(relativePath);

    /// <summary>
    /// Whether a file is never read, by its kind or because <see cref="InputSettings.Ignore"/> names it.
    /// </summary>
    public static bool IsIgnored(string relativePath, InputSettings settings) =>
        IsIgnored(relativePath) || IgnoredFiles.IsNamed(relativePath, settings.Ignore);

    /// <summary>
    /// Whether a file can change what is read, judged by its name and its first <see cref="HeadLength"/> bytes.
    /// </summary>
    public static bool CanMatter(string relativePath, ReadOnlyMemory<byte> head, ReadOptions? options = null) =>
        !IsIgnored(relativePath)
        && (
            relativePath.EndsWith(".net", StringComparison.OrdinalIgnoreCase)
            || CatalogOf(options).CanMatter(relativePath, head)
        );

    /// <summary>Reads a design.</summary>
    /// <param name="files">
    /// The files of its folder and sub-folders, in any order. Those that are not exports are skipped.
    /// </param>
    /// <param name="libraryFiles">The files of the BSDL libraries. A bad one is left out with a finding.</param>
    /// <exception cref="InputException">
    /// There is no export, there are rivals, or an export is empty, cut off or garbled.
    /// </exception>
    public static Design Read(
        IReadOnlyList<DesignFile> files,
        IReadOnlyList<DesignFile> libraryFiles,
        InputSettings settings,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= ReadOptions.Default;
        var formats = new FormatCatalog(settings, options);
        var findings = new List<Finding>();
        var exports = new DesignFolder(settings, formats, findings).Exports(files, cancellation);
        var design = Read(exports, findings, settings, formats, options, cancellation);
        List<Finding> libraryFindings = [];
        var library = BsdlLibrary.Read(libraryFiles, options, libraryFindings, cancellation);
        return design with
        {
            Devices = [.. design.Devices, .. library],
            Findings = [.. design.Findings, .. libraryFindings],
        };
    }

    internal static Design Read(
        List<Candidate> candidates,
        List<Finding> findings,
        InputSettings settings,
        FormatCatalog formats,
        ReadOptions options,
        CancellationToken cancellation
    )
    {
        var choice = new ExportChoice(candidates, settings, formats, findings);
        var boards = choice.Boards();
        if (boards.Count == 0)
        {
            throw NoExport(findings);
        }

        var devices = candidates.Where(candidate => candidate.Format.Authority == ExportAuthority.ScanDevice);
        var read = ReadAll([.. boards, .. choice.Bills(), .. devices], choice, findings, options, cancellation);
        var readBoards = boards.FindAll(board => read.Exists(export => export.Source == board));
        if (readBoards.Count == 0)
        {
            throw NoExport(findings);
        }

        findings.AddRange(read.SelectMany(export => export.Content.Findings));
        var drafts = read.Where(export => export.Content is DraftContent)
            .Select(export => new ParsedExport(export.Source.Format.Authority, ((DraftContent)export.Content).Draft));
        var merged = BoardMerger.Merge([.. drafts], findings);
        return new Design(
            BoardBuilder.Build(merged, settings, findings),
            [.. read.Select(export => export.Content.Device).OfType<BsdlDevice>()],
            findings,
            [.. read.SelectMany(export => export.Source.UsedFiles).Distinct().Order(StringComparer.Ordinal)]
        )
        {
            BoardFiles = [.. readBoards.Select(board => board.IsInArchive ? board.Container : board.Name).Distinct()],
        };
    }

    private static FormatCatalog CatalogOf(ReadOptions? options) =>
        options is { PluginFormats.Count: > 0 } ? new FormatCatalog(new InputSettings(), options) : BuiltIn;

    /// <summary>Reads every file before it fails, so that the user hears of all the bad ones at once.</summary>
    private static List<(Candidate Source, ExportContent Content)> ReadAll(
        List<Candidate> candidates,
        ExportChoice choice,
        List<Finding> findings,
        ReadOptions options,
        CancellationToken cancellation
    )
    {
        List<(Candidate, ExportContent)> exports = [];
        List<Finding> errors = [];
        foreach (var candidate in candidates)
        {
            try
            {
                if (candidate.Read(options, cancellation) is { } content)
                {
                    exports.Add((candidate, content));
                }
            }
            catch (InputException bad) when (choice.IsOptional(candidate))
            {
                var cause = bad.AsWarning();
                findings.Add(cause with { Message = $"This export is skipped. {cause.Message}" });
            }
            catch (InputException bad)
            {
                errors.AddRange(bad.Findings);
            }
        }

        return errors.Count == 0 ? exports : throw new InputException(errors);
    }

    /// <summary>A file that was skipped with a warning is then most likely the one that the user meant.</summary>
    private static InputException NoExport(List<Finding> findings)
    {
        const string Remedy =
            "Export the board as .kicad_pcb, ODB++, IPC-2581 or IPC-D-356, or the schematic as a netlist.";
        return new InputException(
            findings is [var passedOver, ..]
                ? passedOver with
                {
                    Severity = Severity.Error,
                    Remedy = passedOver.Remedy ?? Remedy,
                }
                : new Finding(Severity.Error, "input.no-export", "The design holds no board or netlist.")
                {
                    Remedy = Remedy,
                }
        );
    }
}

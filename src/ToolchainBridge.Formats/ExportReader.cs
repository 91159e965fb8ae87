using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Folders;
using ToolchainBridge.Formats.Text;
using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats;

/// <summary>Reads one export of any format, which its content decides.</summary>
public static class ExportReader
{
    /// <summary>Reads a board, netlist, bill of materials or BSDL file, or the board in an archive.</summary>
    /// <exception cref="InputException">The file is none of those, or is empty, cut off or garbled.</exception>
    public static Export Read(
        DesignFile file,
        InputSettings settings,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= ReadOptions.Default;
        var formats = new FormatCatalog(settings, options);
        var content = file.Content.Span;
        if (!Archive.IsNamedAsOne(file.Path) && Candidate.Among([file], archive: null, formats) is [var export])
        {
            return ReadOne(export, settings, options, cancellation);
        }

        if (!Archive.IsNamedAsOne(file.Path) && !FileSignatures.IsZip(content) && !FileSignatures.IsGzip(content))
        {
            throw Unknown(file);
        }

        List<Finding> findings = [];
        var inside = Archive.Exports(file, settings, formats, findings, cancellation);
        if (
            inside is [var only]
            && (only.Format.Authority == ExportAuthority.ScanDevice || !formats.IsPrimary(only.Format))
        )
        {
            return ReadOne(only, settings, options, cancellation);
        }

        var design = DesignReader.Read(inside, findings, settings, formats, options, cancellation);
        var kind = FileSignatures.IsZip(content) ? "zip" : "tar";
        var names = inside.ConvertAll(held => held.Path[(file.Path.Length + 1)..]);
        return new Export(kind, $"{kind} archive holding {Prose.List(names)}")
        {
            Board = design.Board,
            Findings = design.Findings,
        };
    }

    /// <summary>
    /// Reads the export that a folder is, such as an ODB++ job, or else the board of the exports that it holds.
    /// </summary>
    /// <param name="files">The files in and below the folder.</param>
    /// <exception cref="InputException">
    /// The folder holds no board, or an export is empty, cut off or garbled.
    /// </exception>
    public static Export ReadFolder(
        IReadOnlyList<DesignFile> files,
        InputSettings settings,
        ReadOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= ReadOptions.Default;
        var formats = new FormatCatalog(settings, options);
        var findings = new List<Finding>();
        var boards = new DesignFolder(settings, formats, findings)
            .Exports(files, cancellation)
            .FindAll(export => export.Format.Authority != ExportAuthority.ScanDevice);
        if (boards is [var only] && findings.Count == 0)
        {
            return ReadOne(only, settings, options, cancellation);
        }

        var design = DesignReader.Read(boards, findings, settings, formats, options, cancellation);
        var names = boards.ConvertAll(export => export.Name);
        return new Export("folder", $"folder holding {Prose.List(names)}")
        {
            Board = design.Board,
            Findings = design.Findings,
        };
    }

    private static Export ReadOne(
        Candidate export,
        InputSettings settings,
        ReadOptions options,
        CancellationToken cancellation
    )
    {
        var content = export.Read(options, cancellation) ?? throw Unknown(export.File);
        List<Finding> findings = [.. content.Findings];
        var board = content is DraftContent { Draft: var draft } ? BoardBuilder.Build(draft, settings, findings) : null;
        return new Export(export.Format.Name, content.Description)
        {
            Board = board,
            Device = content.Device,
            Findings = findings,
        };
    }

    private static InputException Unknown(DesignFile file)
    {
        const string Code = "input.unknown-format";
        const string Message =
            "The file is not a board, netlist, bill of materials or BSDL file in a supported format.";
        return FileSignatures.IsZip(file.Content.Span)
            ? Errors.In(file.Path, Code, Message)
            : SourceText.OfExport(file, Limits.FileBytes).ErrorAtByte(0, Code, Message);
    }
}

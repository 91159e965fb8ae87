using System.CommandLine;
using System.IO.Abstractions;
using ToolchainBridge.Commands.Inspection;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Commands;

/// <summary><c>tbridge inspect</c>: shows what was read from one export.</summary>
internal sealed class InspectCommand : ICommand
{
    private readonly Argument<string> _file = new("FILE")
    {
        Description =
            "A board, netlist, bill of materials or BSDL file. "
            + "It may also be an archive or a folder, such as an ODB++ job.",
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print everything that was read, as JSON." };
    private readonly Option<bool> _allowMissingEnd = new("--allow-missing-end-record")
    {
        Description = "Read an IPC-D-356 file even if it has no closing 999 record.",
    };
    private readonly SiteFlags _site = new();

    public Command Define(CommandContext context)
    {
        var command = new Command("inspect", "Show what was read from one export.")
        {
            _file,
            _json,
            _allowMissingEnd,
            _site.Plugins,
        };
        command.SetAction((parsed, cancellation) => Task.FromResult(Execute(parsed, context, cancellation)));
        return command;
    }

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var files = context.Files;
        var path = parsed.GetRequiredValue(_file);
        var settings = new InputSettings { AllowMissingEndRecord = parsed.GetValue(_allowMissingEnd) };
        var reading = _site.Reading(parsed, context);
        var export = files.Directory.Exists(path)
            ? ExportReader.ReadFolder(LoadFolder(files, path, reading, cancellation), settings, reading, cancellation)
            : ExportReader.Read(LoadFile(files, path), settings, reading, cancellation);
        if (parsed.GetValue(_json))
        {
            ExportJson.Print(context.Out, export);
        }
        else
        {
            ExportSummary.Print(context.Out, files.Path.GetFileName(Path.TrimEndingDirectorySeparator(path)), export);
        }

        FindingPrinter.Print(context.Error, export.Findings);
        return ExitCode.Done;
    }

    private static List<DesignFile> LoadFolder(
        IFileSystem files,
        string path,
        ReadOptions reading,
        CancellationToken cancellation
    )
    {
        var sources = new DesignSources(files.Path.GetFullPath(path)) { Reading = reading };
        return new SnapshotReader(files, sources, ListingLimits.None, cancellation).TakeExports();
    }

    private static DesignFile LoadFile(IFileSystem files, string path)
    {
        if (!files.File.Exists(path))
        {
            throw Error("file.missing", "There is no such file.");
        }

        if (files.FileInfo.New(path).Length > Limits.FileBytes)
        {
            throw Error("input.over-limit", $"The file is over {Limits.FileBytes >> 20} MB.");
        }

        return new DesignFile(files.Path.GetFileName(path), files.File.ReadAllBytes(path));

        InputException Error(string code, string message) =>
            new(new Finding(Severity.Error, code, message) { File = path });
    }
}

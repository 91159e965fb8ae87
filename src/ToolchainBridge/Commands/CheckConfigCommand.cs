using System.CommandLine;
using System.IO.Abstractions;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Service;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Commands;

internal sealed class CheckConfigCommand : ICommand
{
    public Command Define(CommandContext context)
    {
        var config = ConfigOption.Create();
        var file = new Argument<string?>("file")
        {
            Description = "The same as --config.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command(
            "check-config",
            "Check the service's config, and show what it would do. Nothing is written."
        )
        {
            file,
            config,
        };
        command.SetAction(parsed => Check(parsed.GetValue(file) ?? parsed.GetRequiredValue(config), context));
        return command;
    }

    private static int Check(string config, CommandContext context)
    {
        var loaded = ConfigLoader.Load(context.Files, config);
        List<Finding> findings =
        [
            .. loaded.Findings,
            .. CheckFolders(context.Files, loaded),
            .. CheckModels(context.Files, loaded),
        ];
        FindingPrinter.Print(context.Error, findings, all: true);
        if (findings.Any(finding => finding.Severity == Severity.Error))
        {
            return ExitCode.Failed;
        }

        context.Out.WriteLine($"{config} is valid.");
        foreach (var folder in loaded.Watched)
        {
            context.Out.WriteLine($"Watch {folder.Folder}");
            foreach (var destination in folder.Destinations)
            {
                context.Out.WriteLine(
                    $"  {destination.Adapters} to {destination.Folder} ({string.Join("; ", Terms(destination))})"
                );
            }
        }

        if (loaded.Notify is { } notify)
        {
            context.Out.WriteLine($"Events to {notify.Program}");
        }

        if (loaded.MetricsFile is { } metrics)
        {
            context.Out.WriteLine($"Metrics in {metrics}");
        }

        context.Out.WriteLine($"State in {loaded.State.Folder}, logs in {loaded.LogFolder}");
        return ExitCode.Done;
    }

    private static IEnumerable<string> Terms(Destination destination) =>
        [
            destination.Layout == FolderLayout.Flat ? "flat" : $"keeping {destination.KeepRevisions} earlier revisions",
            .. destination.Release == ReleaseMode.Manual ? ["released by hand"] : Array.Empty<string>(),
            .. destination.Rules.Terms,
        ];

    // The service starts with a bad model, and withholds what needs it.
    private static IReadOnlyList<Finding> CheckModels(IFileSystem files, LoadedConfig loaded)
    {
        if (loaded.PartsFolder is not { } folder)
        {
            return [];
        }

        try
        {
            var limits = new ListingLimits(ConfinesLinks: true, []);
            var reader = new ModelFolderReader(files, limits, (file, path) =>
                UserFile.Read(files, file.FullName) with
                {
                    Path = path,
                }
            );
            ModelFolder.LibraryOf([reader.Site(folder)]);
            return [];
        }
        catch (InputException bad)
        {
            return bad.Findings;
        }
    }

    // These are only warnings, because a share may be down for now.
    private static IEnumerable<Finding> CheckFolders(IFileSystem files, LoadedConfig loaded)
    {
        if (loaded.Watched.Count == 0)
        {
            yield return new Finding(
                Severity.Warning,
                "config.nothing-watched",
                "\"watch\" is empty, so the service has nothing to do."
            );
        }

        if (loaded.Notify?.Program is { } program && Path.IsPathRooted(program) && !files.File.Exists(program))
        {
            yield return new Finding(
                Severity.Warning,
                "config.command-missing",
                $"The notify command '{program}' does not exist."
            );
        }

        foreach (
            var folder in loaded
                .Watched.Select(watched => watched.Folder)
                .Where(folder => !files.Directory.Exists(folder))
        )
        {
            yield return new Finding(
                Severity.Warning,
                "config.folder-missing",
                $"'{folder}' does not exist. The service will wait for it."
            );
        }

        foreach (
            var destination in loaded
                .Watched.SelectMany(watched => watched.Destinations)
                .Where(to => files.File.Exists(to.Folder))
        )
        {
            yield return new Finding(
                Severity.Warning,
                "config.folder-is-file",
                $"The destination '{destination.Folder}' is a file."
            );
        }
    }
}

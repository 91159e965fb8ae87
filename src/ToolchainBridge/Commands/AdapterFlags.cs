using System.CommandLine;
using System.IO.Abstractions;
using System.Text;
using ToolchainBridge.Adapters;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

/// <summary>
/// The flags with which <c>run</c> tries one adapter, profile or plugin, as the service's config would name it.
/// </summary>
internal sealed class AdapterFlags
{
    private readonly Option<string> _adapter = new("--adapter")
    {
        Description = "Write only this adapter's files. `tbridge adapters` lists the adapters.",
        HelpName = "name",
    };

    private readonly Option<string> _profile = new("--profile")
    {
        Description = "Write only the files of this brand profile.",
        HelpName = "name|file",
    };

    private readonly Option<string> _options = new("--options")
    {
        Description = "The options of that adapter or profile: a JSON object, or a file that holds one.",
        HelpName = "json|file",
    };

    public void AddTo(Command command)
    {
        foreach (var option in (Option[])[_adapter, _profile, _options])
        {
            command.Add(option);
        }

        command.Validators.Add(result =>
        {
            var chosen = new[] { _adapter, _profile }.Count(option => result.GetResult(option) is not null);
            if (chosen > 1)
            {
                result.AddError("Give --adapter or --profile, not both.");
            }
            else if (chosen == 0 && result.GetResult(_options) is { } stray)
            {
                result.AddError($"{stray.Option.Name} needs --adapter or --profile.");
            }
        });
    }

    /// <summary>What the flags ask for or, with none, every built-in adapter that needs no options.</summary>
    public IReadOnlyList<Exporter> Exporters(ParseResult parsed, CommandContext context, AdapterCatalog catalog)
    {
        var adapter = parsed.GetValue(_adapter);
        var profile = parsed.GetValue(_profile);
        if (adapter is null && profile is null)
        {
            WarnOfUnusedPlugin(catalog, context);
            return catalog.Defaults();
        }

        var choice = new AdapterChoice(adapter, profile, Options: null)
        {
            Folder = context.Files.Directory.GetCurrentDirectory(),
            Place = new JsonPlace(""),
        };
        if (parsed.GetValue(_options) is { } options)
        {
            choice = WithOptions(choice, options, context.Files);
        }

        var exporter = catalog.Bind(choice);
        return exporter.Faults.Count > 0 ? throw new InputException(exporter.Faults) : [exporter];
    }

    private static void WarnOfUnusedPlugin(AdapterCatalog catalog, CommandContext context)
    {
        // A plugin's format is used without being named, so the plugins may have been given for that.
        var unused = catalog.Entries.FirstOrDefault(entry => entry.PluginFile is not null);
        if (unused is not null && catalog.Formats.Count == 0)
        {
            var finding = new Finding(
                Severity.Warning,
                "plugin.not-used",
                "A plugin's adapter runs only when you name it."
            )
            {
                Remedy = $"Add --adapter {unused.Name}.",
            };
            FindingPrinter.Print(context.Error, [finding]);
        }
    }

    /// <param name="options">A JSON object, or the path of a file that holds one.</param>
    private AdapterChoice WithOptions(AdapterChoice choice, string options, IFileSystem files)
    {
        var isInline = options.TrimStart().StartsWith('{');
        var file = isInline
            ? new DesignFile(_options.Name, Encoding.UTF8.GetBytes(options))
            : UserFile.Read(files, options);
        var source = JsonSource.Parse(file);
        return choice with
        {
            Options = source.Root,
            OptionsPlace = source.Top,
            OptionsFolder = isInline ? null : files.Path.GetDirectoryName(files.Path.GetFullPath(options)),
        };
    }
}

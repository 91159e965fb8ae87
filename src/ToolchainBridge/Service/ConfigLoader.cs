using System.IO.Abstractions;
using ToolchainBridge.Adapters;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.Help;
using ToolchainBridge.Monitoring;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;
using ToolchainBridge.Watching;

namespace ToolchainBridge.Service;

/// <summary>Reads the service's config and checks it as a whole, so that one pass reports all that is wrong.</summary>
internal sealed class ConfigLoader
{
    private readonly IFileSystem _files;
    private readonly string _configFile;
    private readonly string _stamp;
    private readonly JsonSource _source;
    private readonly List<Finding> _errors = [];
    private readonly List<Finding> _warnings = [];

    private ConfigLoader(IFileSystem files, string path)
    {
        _files = files;
        _configFile = files.Path.GetFullPath(path);
        if (!files.File.Exists(path))
        {
            var missing = new Finding(Severity.Error, "file.missing", "There is no such config.") { File = path };
            throw new InputException(missing with { Remedy = "Name the service's config with --config." });
        }

        _stamp = FileStamps.OfFile(files, _configFile);
        _source = JsonSource.Parse(UserFile.Read(files, path));
    }

    private string Folder => Path.GetDirectoryName(_configFile)!;

    /// <exception cref="InputException">The config is missing or not valid.</exception>
    public static LoadedConfig Load(IFileSystem files, string path) => new ConfigLoader(files, path).Load();

    /// <summary>Finds the state folder alone, even while other keys are wrong.</summary>
    /// <exception cref="InputException">The config is missing, or not JSON.</exception>
    public static StateFolder StateFolderOf(IFileSystem files, string path)
    {
        var loader = new ConfigLoader(files, path);
        return new StateFolder(loader.Full(loader.ReadConfig().StateFolder));
    }

    private LoadedConfig Load()
    {
        var config = ReadConfig();
        var state = new StateFolder(Full(config.StateFolder));
        var logs = config.Log.Folder is { } folder ? Full(folder) : state.Logs;
        var plugins = config.PluginsFolder is { } given ? Full(given) : null;
        var parts = config.PartsFolder is { } models ? Full(models) : null;
        var catalog = AdapterCatalog.Load(_files, plugins);
        var entries = Entries(config, catalog);
        string[] written = [.. entries.Select(entry => entry.Folder), state.Folder, .. state.Subfolders, logs];
        var map = new FolderMap(_files, entries.Select(entry => entry.Watched), written, [Folder, plugins, parts]);
        CheckNoneIsWatched(entries, map, state.Folder, logs);
        var metrics = config.MetricsFile is { } file ? Full(file) : null;
        CheckMetricsFile(metrics, entries, state);
        var byWatchedFolder = entries.GroupBy(entry => map.Real(entry.Watched), Paths.Comparer);
        var watched = byWatchedFolder.Select(group => WatchedFolderOf([.. group], map)).ToList();
        if (_errors.Count > 0)
        {
            throw new InputException([.. _errors.Distinct().OrderBy(error => (error.Line, error.Column))]);
        }

        var exporters = entries.Select(entry => entry.Exporter!).ToList();
        return new LoadedConfig(_configFile, config, state, logs, watched)
        {
            ConfigStamp = _stamp,
            PartsFolder = parts,
            Reading = catalog.Reading,
            Build = string.Join(' ', catalog.Formats.Select(format => format.Build).Prepend(ProgramBuild.Of(_files))),
            Notify = config.Notify is { } notify ? new NotifyCommand(notify, Folder) : null,
            MetricsFile = metrics,
            SourceFiles = [.. exporters.SelectMany(exporter => exporter.Sources).Distinct()],
            SourceFolders = plugins is null ? [ShippedFiles.Probers.Folder] : [ShippedFiles.Probers.Folder, plugins],
            Findings = [.. _warnings, .. catalog.Findings, .. exporters.SelectMany(exporter => exporter.Faults)],
        };
    }

    /// <summary>
    /// Reads the config and, where keys are wrong, what is left of it without them, so that its adapters are checked
    /// too.
    /// </summary>
    private ServiceConfig ReadConfig()
    {
        try
        {
            return StrictJson.Read<ServiceConfig>(_source);
        }
        catch (InputException bad)
            when (JsonChecker.Salvage(_source.Root, typeof(ServiceConfig)) is ServiceConfig rest
                && bad.Findings[0].Code != StrictJson.NewerVersion
            )
        {
            _errors.AddRange(bad.Findings);
            return rest;
        }
    }

    private List<DeliverEntry> Entries(ServiceConfig config, AdapterCatalog catalog)
    {
        List<DeliverEntry> entries = [];
        foreach (var (watchIndex, watch) in config.Watch.Index())
        {
            foreach (var (deliverIndex, deliver) in watch.Deliver.Index())
            {
                var place = _source.Top.Key("watch").Item(watchIndex).Key("deliver").Item(deliverIndex);
                var exporter = Bind(catalog, deliver, place);

                // A folder that is missing or bad has been reported already, and is empty here.
                if (watch.Folder.Length > 0 && deliver.Folder.Length > 0)
                {
                    entries.Add(new DeliverEntry(Full(watch.Folder), Full(deliver.Folder), deliver, place, exporter));
                }
            }
        }

        return entries;
    }

    private Exporter? Bind(AdapterCatalog catalog, DeliverConfig deliver, JsonPlace place)
    {
        try
        {
            return catalog.Bind(
                new AdapterChoice(deliver.Adapter, deliver.Profile, deliver.Options) { Folder = Folder, Place = place }
            );
        }
        catch (InputException bad)
        {
            _errors.AddRange(bad.Findings);
            return null;
        }
    }

    private void CheckNoneIsWatched(List<DeliverEntry> entries, FolderMap map, string state, string logs)
    {
        (string Folder, JsonPlace Place)[] written =
        [
            (state, _source.Top.Key("stateFolder")),
            (logs, _source.Top.Key("log").Key("folder")),
            .. entries.Select(entry => (entry.Folder, entry.Place.Key("folder"))),
        ];
        foreach (var use in written.Where(use => map.IsWatched(use.Folder)))
        {
            const string Cause = "is a watched folder, so the service's output would mix with the designs.";
            _errors.Add(use.Place.Error("config.folder-is-watched", Cause, "Use a folder inside or beside it."));
        }
    }

    // It is rewritten on each change, which in a design's folder would be a change again.
    private void CheckMetricsFile(string? file, List<DeliverEntry> entries, StateFolder state)
    {
        if (
            file is not null
            && !Paths.IsWithin(file, state.Folder)
            && entries.Exists(entry => Paths.IsWithin(file, entry.Watched))
        )
        {
            _errors.Add(
                _source
                    .Top.Key("metricsFile")
                    .Error("config.folder-is-watched", "is inside a watched folder.", "Put it elsewhere.")
            );
        }
    }

    private WatchedFolder WatchedFolderOf(List<DeliverEntry> entries, FolderMap map)
    {
        var folder = entries[0].Watched;
        var byDestination = entries.GroupBy(entry => map.Real(entry.Folder), Paths.Comparer);
        return new WatchedFolder(
            folder,
            map.LimitsOf(folder),
            [.. byDestination.Select(set => DestinationOf([.. set], map))]
        );
    }

    private Destination DestinationOf(List<DeliverEntry> set, FolderMap map) =>
        new(set[0].Folder, [.. set.Select(entry => entry.Exporter).OfType<Exporter>()])
        {
            RealFolder = map.Real(set[0].Folder),
            Layout = Agreed(set, "layout", config => config.Layout) ?? FolderLayout.Revisions,
            KeepRevisions = Agreed(set, "keepRevisions", config => config.KeepRevisions)
                ?? DeliverConfig.DefaultKeepRevisions,
            Release = Agreed(set, "release", config => config.Release) ?? ReleaseMode.Automatic,
            Rules = RulesOf(set),
            ReservedNames = map.NamesInUseIn(set[0].Folder),
        };

    /// <summary>The floors and blocking findings of all the entries of one folder hold together.</summary>
    private DeliveryRules RulesOf(List<DeliverEntry> set)
    {
        foreach (var entry in set)
        {
            foreach (var (index, name) in entry.Config.BlockOn.Index())
            {
                CheckBlockOn(name, entry.Place.Key("blockOn").Item(index));
            }
        }

        return DeliveryRules.Of(set.ConvertAll(entry => entry.Config));
    }

    /// <summary>An unknown name that has the form of a code is only a warning, because it may be a plugin's.</summary>
    private void CheckBlockOn(string name, JsonPlace place)
    {
        if (DeliveryRules.Groups.Contains(name) || FindingCatalog.Find(name) is not null)
        {
            return;
        }

        var nearest = Spelling
            .Nearest(name, DeliveryRules.Groups)
            .Concat(FindingCatalog.Nearest(name))
            .FirstOrDefault();
        var remedy = nearest is null
            ? $"Give {string.Join(", ", DeliveryRules.Groups)}, or a code that `tbridge explain` lists."
            : $"Did you mean \"{nearest}\"?";
        if (DeliveryRules.HasFormOfCode(name))
        {
            var cause = $"is \"{name}\", which is not a built-in code. It blocks nothing unless a plugin reports it.";
            _warnings.Add(place.Error("config.unknown-finding", cause, remedy) with { Severity = Severity.Warning });
        }
        else
        {
            var cause = $"is \"{name}\", which is neither a group of findings nor a finding code.";
            _errors.Add(place.Error("config.unknown-finding", cause, remedy));
        }
    }

    /// <summary>The value that the entries of one folder give for a key. One of them may give it for all.</summary>
    private T? Agreed<T>(List<DeliverEntry> set, string key, Func<DeliverConfig, T?> valueOf)
        where T : struct
    {
        var giving = set.FindAll(entry => valueOf(entry.Config) is not null);
        if (giving is not [var first, ..])
        {
            return null;
        }

        var value = valueOf(first.Config);
        foreach (var entry in giving.Where(entry => !Equals(valueOf(entry.Config), value)))
        {
            var cause = $"differs from that of \"{first.Place.Path}\", which has the same folder.";
            _errors.Add(entry.Place.Key(key).Error("config.folder-disagrees", cause));
        }

        return value;
    }

    private string Full(string path) => Paths.Full(path, Folder);

    /// <summary>One item of a <c>deliver</c> list. Its exporter is null when it could not be bound.</summary>
    private sealed record DeliverEntry(
        string Watched,
        string Folder,
        DeliverConfig Config,
        JsonPlace Place,
        Exporter? Exporter
    );
}

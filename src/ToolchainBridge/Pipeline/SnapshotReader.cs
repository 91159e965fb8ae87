using System.IO.Abstractions;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Output;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>Takes one snapshot of a design's folder.</summary>
/// <param name="known">Its folder, and what it was last known to depend on.</param>
internal sealed class SnapshotReader(
    IFileSystem files,
    DesignSources known,
    ListingLimits limits,
    CancellationToken cancellation
)
{
    private const long MostBytes = 2L << 30;

    private long _bytes;

    /// <summary>
    /// What the snapshot depends on, as far as it got. A missing library is in it too, so that its arrival is noticed.
    /// </summary>
    public DesignSources Sources { get; private set; } = known;

    private string Folder => Sources.Folder;

    /// <summary>
    /// Reads only the settings, before the design has settled, because they say which files must stop changing.
    /// If the settings are bad or half-written, the sources that were known before are returned.
    /// </summary>
    public DesignSources PeekAtSources()
    {
        try
        {
            return SourcesOf(DesignSettingsReader.Read(OwnSettings(mayBeOpen: true)).Settings);
        }
        catch (Exception failure) when (failure is InputException || failure.IsFileFailure())
        {
            return Sources;
        }
    }

    /// <param name="settingsFile">Replaces the design's own settings.</param>
    /// <exception cref="InputException">The settings are bad as a whole, or a limit is passed.</exception>
    /// <exception cref="IOException">A file is locked or out of reach.</exception>
    public DesignSnapshot Take(string? settingsFile = null)
    {
        var (source, settings, faults) = ReadSettings(settingsFile);
        var listing = new FolderListing(files, Folder, Sources.IsIgnored, limits);
        var results = OwnedFiles.WrittenAmong(files, Folder, listing.Files.Keys);
        var candidates = listing.Files.Where(file =>
            !results.Contains(file.Key) && !DesignSettings.IsFile(file.Key) && !ModelFolder.IsOwnFile(file.Key)
        );
        var exports = ReadThoseThatMatter(candidates);
        var snapshot = new DesignSnapshot(Path.GetFileName(Folder), source, settings, exports)
        {
            Findings = [.. LinkWarnings(listing), .. StaleNetlists.Among(exports, listing.Files)],
            UnreadSettings = settingsFile is null
                ? [.. listing.Files.Keys.Concat(listing.Links).Where(UnreadSettings.MayBe)]
                : [],
            HasFiles = listing.Files.Count > 0,
            SettingFaults = faults,
            Models = Models(source, listing),
        };
        return WithNamedFiles(snapshot);
    }

    /// <summary>
    /// Takes one export of the folder as the whole design, with the settings, models and BSDL files beside it.
    /// </summary>
    public DesignSnapshot TakeExport(string name, string? settingsFile)
    {
        var (source, settings, faults) = ReadSettings(settingsFile);
        settings = settings with
        {
            Inputs = settings.Inputs with { Board = null, Ipc356 = null, Netlist = null, Ignore = [] },
        };
        var bsdlFiles = ListOnly(path => path != name && BsdlFileName.Matches(path));
        var export = Read(files.FileInfo.New(files.Real(Path.Join(Folder, name))), name);
        var sheets = ListOnly(path => path == name || StaleNetlists.IsSchematic(path));
        var snapshot = new DesignSnapshot(Path.GetFileNameWithoutExtension(name), source, settings, [export])
        {
            Findings = sheets.Files.ContainsKey(name) ? [.. StaleNetlists.Among([export], sheets.Files)] : [],
            SettingFaults = faults,
            UnreadSettings = settingsFile is null ? [.. ListOnly(UnreadSettings.MayBe).Files.Keys] : [],
            Models = Models(source, ListOnly(ModelFolder.IsOwnFile)),
        };
        return WithNamedFiles(snapshot with { Library = ReadThoseThatMatter(bsdlFiles.Files) });
    }

    /// <summary>The exports of the folder alone, with no regard to its settings.</summary>
    public List<DesignFile> TakeExports() =>
        ReadThoseThatMatter(new FolderListing(files, Folder, DesignReader.IsIgnored, limits).Files);

    private static IEnumerable<Finding> LinkWarnings(FolderListing listing) =>
        listing
            .Links.Where(path => !ModelFolder.IsOwnFile(path))
            .Select(path => new Finding(Severity.Warning, "input.link-not-followed", "This link is not followed.")
            {
                File = path,
                Remedy =
                    "Copy its files into the design's folder, "
                    + "or name a folder of BSDL files in \"inputs.bsdlLibraries\".",
            });

    private FolderListing ListOnly(Func<string, bool> isWanted) => new(files, Folder, path => !isWanted(path), limits);

    private DesignSources SourcesOf(DesignSettings settings) =>
        Sources with
        {
            Inputs = settings.Inputs,
            NamedFiles = [.. new[] { settings.Probe.Machine, settings.Bist.Activity }.OfType<string>()],
        };

    private (DesignFile? Source, DesignSettings Settings, IReadOnlyList<SettingFault> Faults) ReadSettings(
        string? settingsFile
    )
    {
        var source = settingsFile is null ? OwnSettings(mayBeOpen: false) : UserFile.Read(files, settingsFile);
        var (settings, faults) = DesignSettingsReader.Read(source);
        Sources = SourcesOf(settings);
        return (source is null ? null : source with { Path = Path.GetFileName(source.Path) }, settings, faults);
    }

    // A test made without its settings could drive what they protect, so settings that cannot be read are an error.
    private DesignFile? OwnSettings(bool mayBeOpen)
    {
        var listing = ListOnly(DesignSettings.IsFile);
        return (listing.Files.Count, listing.Links.Count) switch
        {
            (0, 0) => null,
            (1, 0) => Read(listing.Files.Values[0], listing.Files.Keys[0], mayBeOpen),
            (0, _) => throw Refusal(
                "input.link-not-followed",
                listing.Links.Min!,
                "This link does not lead to a file in the design's folder."
            ),
            _ => throw Refusal(
                "settings.rivals",
                listing.Files.Keys[0],
                "Another settings file has the same name in a different case. Keep only one of them."
            ),
        };
    }

    private DesignSnapshot WithNamedFiles(DesignSnapshot snapshot)
    {
        var machine = snapshot.Settings.Probe.Machine;
        var activity = snapshot.Settings.Bist.Activity;
        var faults = snapshot.SettingFaults.ToList();
        return snapshot with
        {
            Reading = Sources.Reading,
            Library = [.. snapshot.Library, .. Libraries(snapshot)],
            Machine = Find(machine, SettingFault.Probe, "machine") is { } profile ? Read(profile, machine!) : null,
            Activity = Find(activity, SettingFault.Bist, "activity") is { } dump
                ? new StreamedFile(dump, activity!, cancellation)
                : null,
            SettingFaults = faults,
        };

        IFileInfo? Find(string? name, string section, string key)
        {
            try
            {
                return name is not null && files.FileInfo.New(ResolvePath(name)) is { Exists: true } file ? file : null;
            }
            catch (InputException bad)
            {
                faults.AddRange(bad.Findings.Select(error => new SettingFault(section, key, error)));
                return null;
            }
        }
    }

    /// <summary>
    /// The site's models, then each library's with the one listed first on top, and then the design's own.
    /// </summary>
    private List<ModelFolder> Models(DesignFile? settings, FolderListing own)
    {
        var reader = new ModelFolderReader(files, limits, (file, path) => Read(file, path));
        var libraries = Sources.Inputs.PartLibraries.Select(
            (name, index) =>
                reader.Library(name, ResolvePath(name), () => NoLibrary(settings!, "partLibraries", index, name))
        );
        ModelFolder[] site = Sources.SiteParts is { } folder ? [reader.Site(folder)] : [];
        return [.. site, .. libraries.Reverse(), reader.Own(own)];
    }

    private List<DesignFile> Libraries(DesignSnapshot snapshot)
    {
        List<DesignFile> found = [];
        foreach (var (index, name) in Sources.Inputs.BsdlLibraries.Index())
        {
            var library = ResolvePath(name);
            if (!files.Directory.Exists(library))
            {
                throw new InputException(NoLibrary(snapshot.SettingsFile!, "bsdlLibraries", index, name));
            }

            found.AddRange(
                ReadThoseThatMatter(new FolderListing(files, library, DesignReader.IsIgnored, limits).Files)
            );
        }

        return found;
    }

    private static Finding NoLibrary(DesignFile settings, string key, int index, string name) =>
        JsonSource
            .Parse(settings)
            .Top.Key("inputs")
            .Key(key)
            .Item(index)
            .Error(
                "settings.no-library",
                $"names a folder that does not exist: \"{name}\".",
                "A relative path starts at the design's folder."
            );

    /// <summary>
    /// Settings may name a path outside the design's folder openly, but not through a link inside it.
    /// </summary>
    private string ResolvePath(string name)
    {
        if (name.Any(char.IsControl))
        {
            throw Refusal(
                "settings.bad-value",
                name,
                "A single backslash starts an escape in JSON. Write / or \\\\ in this path."
            );
        }

        var path = Paths.Full(name, Folder);
        var real = files.Real(path);
        if (limits.ConfinesLinks && Paths.IsWithin(path, Folder) && !Paths.IsWithin(real, files.Real(Folder)))
        {
            throw Refusal("input.link-not-followed", name, "This link leads outside the design's folder.");
        }

        return real;
    }

    private List<DesignFile> ReadThoseThatMatter(IEnumerable<KeyValuePair<string, IFileInfo>> candidates) =>
        [.. candidates.Where(file => CanMatter(file.Value, file.Key)).Select(file => Read(file.Value, file.Key))];

    // Any file may be open for writing here, so that a parts list open in a spreadsheet holds nothing up.
    private bool CanMatter(IFileInfo file, string path)
    {
        var head = new byte[Math.Min(file.Length, DesignReader.HeadLength)];
        Fill(head, file, mayBeOpen: true);
        return DesignReader.CanMatter(path, head, Sources.Reading);
    }

    private DesignFile Read(IFileInfo file, string path, bool mayBeOpen = false)
    {
        if (file.Length > Limits.FileBytes || (_bytes += file.Length) > MostBytes)
        {
            throw Refusal(
                "input.too-large",
                path,
                $"The limit is {Limits.FileBytes >> 20} MB for one file, "
                    + $"and {MostBytes >> 20} MB for a whole design."
            );
        }

        var content = GC.AllocateUninitializedArray<byte>((int)file.Length);
        Fill(content, file, mayBeOpen);
        return new DesignFile(path, content);
    }

    private void Fill(byte[] buffer, IFileInfo file, bool mayBeOpen)
    {
        cancellation.ThrowIfCancellationRequested();

        // Pipes and devices have no length, and opening one could wait for ever.
        if (buffer.Length == 0)
        {
            return;
        }

        if (!mayBeOpen)
        {
            InputFile.RequireNoWriter(files, file.FullName);
        }

        using var stream = InputFile.Open(files, file.FullName);
        if (stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false) < buffer.Length)
        {
            throw new IOException($"'{file.FullName}' changed while it was read.");
        }
    }

    private static InputException Refusal(string code, string file, string cause) =>
        new(new Finding(Severity.Error, code, cause) { File = file });
}

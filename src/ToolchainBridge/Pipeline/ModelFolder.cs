using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Pipeline;

/// <summary>The files of part models in one folder: a design's own, a library's or the site's.</summary>
/// <param name="Name">The folder as the user gave it, for errors; empty for the design's own.</param>
/// <param name="Files">With paths relative to the folder.</param>
internal sealed record ModelFolder(string Name, IReadOnlyList<DesignFile> Files)
{
    private const string Suffix = ".parts.json";

    /// <summary>Why some of its files, or all of them, could not be taken.</summary>
    public IReadOnlyList<Finding> Errors { get; init; } = [];

    /// <summary>Whether a file in a design's folder, which holds much else, is one of models.</summary>
    public static bool IsOwnFile(string path) => path.EndsWith(Suffix, StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a file in a folder that is kept for models is one of them.</summary>
    public static bool IsLibraryFile(string path) =>
        path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)
        && !path.EndsWith(".schema.json", StringComparison.OrdinalIgnoreCase)
        && !DesignSettings.IsFile(Path.GetFileName(path));

    /// <summary>The shipped models, with those of each folder in turn laid over them.</summary>
    /// <exception cref="InputException">
    /// A file is bad or could not be taken. No test may be made without it.
    /// </exception>
    public static PartLibrary LibraryOf(IReadOnlyList<ModelFolder> folders)
    {
        var errors = folders.SelectMany(folder => folder.Errors).ToList();
        var layers = folders.Select(folder => folder.Parse(errors)).Where(layer => layer.Count > 0).ToList();
        return errors.Count > 0 ? throw new InputException(errors) : layers.Aggregate(PartLibrary.Shipped, Add);
    }

    public string PathOf(string file) => Name.Length == 0 ? file : $"{Name.TrimEnd('/', '\\')}/{file}";

    private List<(JsonSource Source, PartModelFile File)> Parse(List<Finding> errors)
    {
        List<(JsonSource, PartModelFile)> parsed = [];
        foreach (var file in Files)
        {
            try
            {
                var source = JsonSource.Parse(file with { Path = PathOf(file.Path) });
                parsed.Add((source, StrictJson.Read<PartModelFile>(source)));
            }
            catch (InputException bad)
            {
                errors.AddRange(bad.Findings);
            }
        }

        return parsed;
    }

    private static PartLibrary Add(PartLibrary library, List<(JsonSource Source, PartModelFile File)> layer)
    {
        try
        {
            return library.With(layer.Select(entry => (entry.Source.File, entry.File)));
        }
        catch (InputException bad)
        {
            throw new InputException([.. bad.Findings.Select(Locate)]);
        }

        // A fault of a shipped model shows only once a user's model is based on it, and has no line here.
        Finding Locate(Finding error)
        {
            var source = layer.Select(entry => entry.Source).FirstOrDefault(source => source.File == error.File);
            return source is null ? error : source.Locate(error with { File = null });
        }
    }
}

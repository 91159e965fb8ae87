using System.Text.Json;
using System.Text.Json.Serialization;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Circuit.Parts.Library;

/// <summary>The models that parts can be recognised as: the shipped ones, and any that the user keeps.</summary>
public sealed class PartLibrary
{
    /// <summary>What <c>scan.models</c> says to turn a part's model off.</summary>
    internal const string NoModel = "none";

    private static readonly JsonSerializerOptions ShippedDialect = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    private static readonly Lazy<PartLibrary> ShippedLibrary = new(() =>
        new PartLibrary([], []).Add(ShippedFiles(), areOwn: false)
    );

    private readonly Dictionary<string, CompiledModel> _byName;

    private PartLibrary(IReadOnlyList<CompiledModel> models, IReadOnlyList<CompiledFamily> families)
    {
        Models = models;
        Families = families;
        _byName = models.ToDictionary(model => model.Name, StringComparer.OrdinalIgnoreCase);
    }

    /// <summary>The models of config/parts.</summary>
    public static PartLibrary Shipped => ShippedLibrary.Value;

    public IEnumerable<string> Names => Models.Select(model => model.Name);

    /// <summary>Those added last come first.</summary>
    internal IReadOnlyList<CompiledModel> Models { get; }

    /// <summary>Those added last come first.</summary>
    internal IReadOnlyList<CompiledFamily> Families { get; }

    /// <summary>
    /// This library with a user's files, whose models replace those of the same name and win where two fit as well.
    /// </summary>
    /// <exception cref="InputException">
    /// A model is not valid. The finding names its file, and its <see cref="Finding.Setting"/> the key, as in
    /// <c>models[2].numbers</c>.
    /// </exception>
    public PartLibrary With(IEnumerable<(string Path, PartModelFile File)> files) => Add(files, areOwn: true);

    internal CompiledModel? Find(string name) => _byName.GetValueOrDefault(name);

    private static IEnumerable<(string Path, PartModelFile File)> ShippedFiles()
    {
        var assembly = typeof(PartLibrary).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            using var stream = assembly.GetManifestResourceStream(name)!;
            yield return (name, JsonSerializer.Deserialize<PartModelFile>(stream, ShippedDialect)!);
        }
    }

    private PartLibrary Add(IEnumerable<(string Path, PartModelFile File)> files, bool areOwn)
    {
        var sources = new OrderedDictionary<string, ModelCompiler>(StringComparer.OrdinalIgnoreCase);
        List<CompiledFamily> families = [];
        foreach (var (path, file) in files)
        {
            families.AddRange(file.Families.Select((family, index) => new CompiledFamily(family, path, index, areOwn)));
            foreach (var source in file.Models.Select((model, index) => new ModelCompiler(model, path, index, areOwn)))
            {
                if (!sources.TryAdd(source.Model.Name, source))
                {
                    throw source.Error(
                        "name",
                        "the name is that of another model",
                        "Give each model a different name."
                    );
                }
            }
        }

        var compiled = new Dictionary<ModelCompiler, CompiledModel?>();
        return new PartLibrary(
            [.. sources.Values.Select(Compile), .. Models.Where(model => !sources.ContainsKey(model.Name))],
            [.. families.Concat(Families).DistinctBy(family => family.Facts.Name, StringComparer.OrdinalIgnoreCase)]
        );

        CompiledModel Compile(ModelCompiler source)
        {
            // Null marks a model that is waiting for its basis.
            if (!compiled.TryAdd(source, null))
            {
                return compiled[source]
                    ?? throw source.Error("basedOn", "the basedOn keys form a circle", "Base it on another model.");
            }

            return compiled[source] = source.Compile(source.Model.BasedOn is { } name ? BasisOf(source, name) : null);
        }

        // A model may be based on the one that it replaces.
        CompiledModel BasisOf(ModelCompiler source, string name) =>
            sources.TryGetValue(name, out var basis) && basis != source
                ? Compile(basis)
                : Find(name)
                    ?? throw source.Error(
                        "basedOn",
                        $"there is no model \"{name}\" to base it on",
                        "Correct the name."
                    );
    }
}

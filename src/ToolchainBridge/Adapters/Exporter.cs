using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Adapters;

/// <summary>Gives the files of one destination: those of an adapter, or of a profile's adapters side by side.</summary>
internal sealed class Exporter(string name, IReadOnlyList<ConfiguredAdapter> adapters, IReadOnlyList<string> sources)
{
    /// <summary>The adapter's or profile's name.</summary>
    public string Name => name;

    /// <summary>Changes with the adapters' code, their options and the text of their templates.</summary>
    public string Fingerprint { get; } =
        Sha256.OfAll(adapters.Select(adapter => $"{adapter.Entry.Name} {adapter.Entry.Build} {adapter.OptionsJson}"));

    /// <summary>The full paths of its profiles, templates and plugins. Bind it again when one changes.</summary>
    public IReadOnlyList<string> Sources => sources;

    /// <summary>The results that its files are made from.</summary>
    public Stages Needs => adapters.Aggregate(Stages.None, (all, adapter) => all | AdapterNeeds.Of(adapter.Entry));

    /// <summary>The stages that must have ended, with or without an error, before it writes.</summary>
    public Stages Awaits =>
        adapters.Aggregate(Stages.None, (all, adapter) => all | AdapterNeeds.AwaitedBy(adapter.Entry));

    /// <summary>
    /// The errors that every <see cref="Write"/> throws when the adapter is unknown and may be in a skipped plugin.
    /// </summary>
    public IReadOnlyList<Finding> Faults { get; init; } = [];

    /// <summary>Whether one of its adapters is the BIST adapter.</summary>
    public bool HasBist => adapters.Any(adapter => adapter.Entry.Name == "bist");

    /// <param name="isBesideBist">
    /// Whether its files share a folder with those of another exporter that <see cref="HasBist"/>.
    /// </param>
    /// <exception cref="InputException">An adapter threw, or named a file that may not be written.</exception>
    public IReadOnlyList<OutputFile> Write(
        DesignResults results,
        CancellationToken cancellation,
        bool isBesideBist = false
    )
    {
        if (Faults.Count > 0)
        {
            throw new InputException(Faults);
        }

        var names = new OutputNames();
        List<OutputFile> files = [];
        foreach (var (entry, options, _) in adapters)
        {
            try
            {
                foreach (var written in entry.Adapter.Write(results, options, cancellation))
                {
                    cancellation.ThrowIfCancellationRequested();
                    var file = isBesideBist || HasBist ? RenamedBesideBist(entry, written) : written;
                    if (names.Claim(file.Name) is { } fault)
                    {
                        throw Failed(entry, "adapter.bad-file-name", $"cannot write \"{file.Name}\": {fault}.");
                    }

                    // A plugin may reuse its buffer.
                    files.Add(entry.PluginFile is null ? file : file with { Content = file.Content.ToArray() });
                }
            }
            catch (Exception failure) when (failure is not InputException { Findings.Count: > 0 })
            {
                cancellation.ThrowIfCancellationRequested();
                throw Failed(entry, "adapter.failed", $"failed. {ExceptionText.Of(failure)}");
            }
        }

        return files;
    }

    /// <summary>
    /// The report and BIST both write <c>pins.csv</c>, and the installed config gives them one folder. BIST's file
    /// keeps the name there, because sites already depend on it.
    /// </summary>
    private static OutputFile RenamedBesideBist(AdapterEntry entry, OutputFile file) =>
        entry.Name == "report" && file.Name == "pins.csv" ? file with { Name = "report-pins.csv" } : file;

    private static InputException Failed(AdapterEntry entry, string code, string predicate) =>
        new(new Finding(Severity.Error, code, $"The adapter {entry.Name} {predicate}") { File = entry.PluginFile });
}

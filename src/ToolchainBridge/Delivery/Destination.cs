using ToolchainBridge.Adapters;
using ToolchainBridge.Findings;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Delivery;

/// <summary>
/// A folder that one watched folder's designs are delivered to, and the adapters whose files make up one set there.
/// </summary>
/// <param name="Folder">Its full path.</param>
internal sealed record Destination(string Folder, IReadOnlyList<Exporter> Exporters)
{
    /// <summary>The same with links followed, which tells whether two destinations are one.</summary>
    public string RealFolder { get; init; } = Folder;

    public FolderLayout Layout { get; init; }

    public int KeepRevisions { get; init; } = DeliverConfig.DefaultKeepRevisions;

    public ReleaseMode Release { get; init; }

    public DeliveryRules Rules { get; init; } = DeliveryRules.None;

    /// <summary>The results that its files are made from.</summary>
    public Stages Contents => Exporters.Aggregate(Stages.None, (all, exporter) => all | exporter.Needs);

    /// <summary>
    /// The folders in it that the service has another use for, and that no design may therefore be called.
    /// </summary>
    public IReadOnlyList<string> ReservedNames { get; init; } = [];

    public string Adapters => string.Join(", ", Exporters.Select(exporter => exporter.Name));

    /// <summary>Changes with all that decides what a design's delivery here looks like.</summary>
    public string Fingerprint =>
        Sha256.OfAll([
            $"{Layout} {KeepRevisions}",
            .. Rules.Terms,
            .. Exporters.Select(exporter => exporter.Fingerprint),
        ]);

    /// <exception cref="InputException">
    /// A result is withheld, a rule is broken, an adapter failed, or two names clash.
    /// </exception>
    public IReadOnlyList<OutputFile> Write(Generation generation, CancellationToken cancellation)
    {
        if (
            Exporters.SelectMany(exporter => generation.ErrorsFor(exporter.Needs)).Distinct().ToList() is
            { Count: > 0 } errors
        )
        {
            throw new InputException(errors);
        }

        if (Rules.Check(generation.Results).ToList() is [_, ..] broken)
        {
            throw new InputException(broken);
        }

        var names = new OutputNames();
        foreach (var name in Layout == FolderLayout.Flat ? DesignDelivery.OwnNames : [])
        {
            names.Claim(name);
        }

        List<OutputFile> files = [];
        foreach (var exporter in Exporters)
        {
            foreach (
                var file in exporter.Write(generation.Results, cancellation, Exporters.Any(other => other.HasBist))
            )
            {
                if (names.Claim(file.Name) is { } fault)
                {
                    throw Clash(exporter, file, fault);
                }

                files.Add(file);
            }
        }

        return files;
    }

    /// <summary>
    /// Whether every stage has ended that its files are made from, or that decides whether it may have them.
    /// </summary>
    public bool CanTake(Generation generation) =>
        generation.Ready.HasFlag(Rules.Needs) && Exporters.All(exporter => generation.Ready.HasFlag(exporter.Awaits));

    private static InputException Clash(Exporter exporter, OutputFile file, string fault) =>
        new(
            new Finding(
                Severity.Error,
                "adapter.bad-file-name",
                $"{exporter.Name} cannot write \"{file.Name}\": {fault}."
            )
            {
                Remedy = "Give the adapter its own folder, or give the file another name.",
            }
        );
}

using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Copper;
using ToolchainBridge.Probe.TestPoints;
using ToolchainBridge.Scan;
using ToolchainBridge.Scan.NextSteps;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// A design that has been read, with the bytes that it was read from. What they mean is worked out once.
/// </summary>
internal sealed class LoadedDesign
{
    /// <summary>
    /// The keys under <c>scan</c> that shape its own tests, and say nothing of the board or of what is safe.
    /// </summary>
    private static readonly string[] TestKeys = ["coverage", "method", "tckHertz", "chains"];

    private readonly Lazy<PartLibrary> _library;
    private readonly Lazy<BoardParts> _recognised;
    private readonly Lazy<ScanBoard> _circuit;
    private readonly Lazy<CopperReading> _copper;
    private readonly CancellationToken _cancellation;

    /// <param name="cancellation">Stops the work that is put off until an adapter asks for it.</param>
    public LoadedDesign(DesignSnapshot snapshot, Design design, CancellationToken cancellation = default)
    {
        Snapshot = snapshot;
        Design = design;
        _cancellation = cancellation;
        _copper = new(() => CopperReading.Of(snapshot, design, cancellation));
        Netlist = new(() => TestNetlists.Of(Copper.Board, Settings.Probe.Adjacency, cancellation));
        _library = new(() => ModelFolder.LibraryOf(snapshot.Models));
        _recognised = new(() => Plan(() => BoardParts.Of(design.Board, Settings.Scan, _library.Value)));
        _circuit = new(() => Plan(() => ScanPlanner.Prepare(_recognised.Value, design.Devices, Settings.Scan)));
    }

    public DesignSnapshot Snapshot { get; }

    public Design Design { get; }

    /// <summary>The board with its tracks and zones, which are read when this is first asked for.</summary>
    public CopperReading Copper => _copper.Value;

    /// <inheritdoc cref="DesignResults.Netlist"/>
    public Lazy<TestNetlist> Netlist { get; }

    public string Name => Snapshot.Name;

    /// <summary>A bad key has its default here, so call <see cref="RequireSound"/> before using a section.</summary>
    public DesignSettings Settings => Snapshot.Settings;

    /// <param name="isNeeded">Whether a key of the section matters; by default all do.</param>
    /// <exception cref="InputException">A key that matters is bad, or may be.</exception>
    public void RequireSound(string section, Func<string, bool>? isNeeded = null)
    {
        var faults = Snapshot.SettingFaults.Where(fault => fault.Section == section).ToList();
        if (faults.Exists(fault => fault.Key is null || isNeeded is null || isNeeded(fault.Key)))
        {
            throw new InputException([.. faults.Select(fault => fault.Error)]);
        }
    }

    /// <summary>The circuit, for a test of any kind.</summary>
    /// <exception cref="InputException">
    /// A model is bad, or a setting that describes the board or keeps it safe.
    /// </exception>
    public ScanBoard Circuit()
    {
        RequireSound(SettingFault.Scan, key => !TestKeys.Contains(key));
        return _circuit.Value;
    }

    /// <summary>The circuit, for the scan tests.</summary>
    /// <exception cref="InputException">A model or any scan setting is bad.</exception>
    public ScanBoard ScanBoard()
    {
        RequireSound(SettingFault.Scan);
        return Circuit();
    }

    /// <summary>Which parts are fitted, as the circuit has it, but from no more settings than that takes.</summary>
    /// <exception cref="InputException">A model or one of those settings is bad.</exception>
    public BoardParts FittedParts()
    {
        // A pattern never makes a part with a TAP fitted or unfitted, so only with such a pattern must the TAPs be
        // known.
        var needsTaps = Settings.Scan.Parts.Any(entry =>
            Wildcards.IsPattern(entry.Key) && entry.Value is PartRole.Fitted or PartRole.Unfitted
        );
        RequireSound(SettingFault.Scan, key => key is "parts" or "models" || (needsTaps && key is "devices"));
        return needsTaps
            ? Plan(() => ScanPlanner.FindTaps(_recognised.Value, Design.Devices, Settings.Scan))
            : _recognised.Value;
    }

    /// <summary>A bare board has no parts on it, so its route needs no model and no scan setting.</summary>
    /// <inheritdoc cref="FittedParts" path="/exception"/>
    public BoardParts PartsForProbe(ProbeSettings probe) =>
        probe.Assembled ? FittedParts() : BoardParts.Of(Design.Board);

    /// <inheritdoc cref="DesignResults.TestPoints"/>
    public Lazy<IReadOnlyList<TestPoint>> TestPoints(DesignResults results, BoardParts parts) =>
        new(() => TestPointPlanner.Plan(results, parts, Settings.Probe, () => Copper.Board, _cancellation));

    /// <inheritdoc cref="DesignResults.NextSteps"/>
    public Lazy<IReadOnlyList<NextStep>> NextSteps(ScanPlan plan) =>
        new(() => NextStepPlanner.Rank(ScanBoard(), plan, _library.Value, _cancellation));

    /// <summary>
    /// Runs a planner, which knows settings only by key, and gives its errors their place in the settings file.
    /// </summary>
    public T Plan<T>(Func<T> planner)
    {
        try
        {
            return planner();
        }
        catch (InputException bad)
        {
            throw new InputException(Locate(bad.Findings));
        }
    }

    public IReadOnlyList<Finding> Locate(IEnumerable<Finding> findings) =>
        Snapshot.SettingsFile is { } file ? [.. findings.Select(JsonSource.Parse(file).Locate)] : [.. findings];

    /// <summary>
    /// The files that the results were made from. Of a library, those are the ones that were matched to a part.
    /// </summary>
    public IReadOnlyList<FileHash> Inputs(DesignResults results)
    {
        var matched = results.Scan.Devices.Select(device => device.Bsdl.File + "/").ToList();
        var used = Snapshot
            .Exports.Where(file => Design.UsedFiles.Contains(file.Path))
            .Concat(
                Snapshot.Library.Where(file =>
                    matched.Any(name => name.StartsWith(file.Path + "/", StringComparison.Ordinal))
                )
            );
        return
        [
            .. used.Select(Snapshot.HashOf)
                .Union(Snapshot.SettingsHashes())
                .OrderBy(file => file.Path, StringComparer.Ordinal),
        ];
    }
}

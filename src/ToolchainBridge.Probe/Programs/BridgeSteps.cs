using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Probe.Access;
using ToolchainBridge.Probe.Copper;
using ToolchainBridge.Probe.Jobs;

namespace ToolchainBridge.Probe.Programs;

/// <summary>
/// What is measured on an assembled board: isolation between the nets of neighbouring pins, wherever they can be
/// touched.
/// </summary>
internal sealed class BridgeSteps(BoardParts parts, NetTargets targets, Prober prober, ProbeSettings settings)
{
    /// <summary>
    /// A good board must read so many times the limit, which covers the tolerances of parts and meter.
    /// </summary>
    private const double Margin = 2;

    /// <summary>A profile may give no time for a measurement, but none is quicker than this.</summary>
    private const double LeastSeconds = 0.001;

    private readonly IReadOnlyDictionary<string, Supply> _supplies = SupplyFinder.Find(parts);

    /// <summary>Which pairs of nets are sure to read above the limit on a good board.</summary>
    public ResistanceBound GoodBoard => field ??= BoundOfGoodBoard();

    /// <returns>The steps, and the count of pairs that are left to scan.</returns>
    public (StepList Steps, int LeftToScan) List(ScanProof scan, CancellationToken cancellation)
    {
        var steps = new StepList(prober);
        var leftToScan = 0;
        foreach (var (pair, pins) in Pairs(cancellation))
        {
            if (scan.FindsShort(targets.OnFirstCopy(pair.First), targets.OnFirstCopy(pair.Second)))
            {
                leftToScan++;
            }
            else if (GoodBoard.HoldsBetween(pair.First, pair.Second))
            {
                steps.AddIsolation(pair, targets, settings.Program.BridgeOhms);
            }
            else
            {
                var cause =
                    IsSupply(pair.First) && IsSupply(pair.Second)
                        ? "both are on supplies"
                        : "fitted parts may join them";
                steps.Untested.Add(
                    Untestable.Conducting(
                        pair,
                        $"{pins} may read low on a good board, because {cause}",
                        "Compare their reading with that of a good board."
                    )
                );
            }
        }

        return (steps, leftToScan);
    }

    /// <summary>Each pair of nets once, with two of its pins.</summary>
    private IEnumerable<(NetPair Pair, string Pins)> Pairs(CancellationToken cancellation)
    {
        var padsOf = targets.Board.Pads.ToLookup(pad => pad.Part);
        HashSet<NetPair> seen = [];
        foreach (var part in targets.Parts.Recognised.Where(IsFitted))
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (one, other) in PinNeighbours.Of(padsOf[part.Reference], settings.Adjacency.Window))
            {
                var pair = NetPair.Of(one.Net!, other.Net!);
                if (seen.Add(pair))
                {
                    yield return (pair, $"{PadNames.Of(one)} and {PadNames.Of(other)}");
                }
            }
        }
    }

    private ResistanceBound BoundOfGoodBoard()
    {
        var all = targets.Parts.Recognised.ToList();
        IEnumerable<Resistor> paths =
        [
            .. all.SelectMany(Conductors.Copper),
            .. all.Where(IsFitted).SelectMany(PathsThrough),
        ];
        return new ResistanceBound(
            targets.Nets,
            targets.Nets.Where(IsSupply),
            paths,
            Margin * settings.Program.BridgeOhms
        );
    }

    /// <summary>The paths that may conduct through a fitted part.</summary>
    private IEnumerable<Resistor> PathsThrough(RecognisedPart part)
    {
        if (ProbedParts.MatchesAny(part.Part, settings.Program.ConductingParts))
        {
            return UnpoweredPaths.Joined(part.Part.Pins);
        }

        var seconds = Math.Max(prober.Machine.MeasureSeconds, LeastSeconds);
        var paths = UnpoweredPaths.Through(part, seconds, pin => IsSupply(pin.Net));

        // Where the variants disagree on a part, its value is not known either.
        return part.Part.DiffersByVariant ? paths.Select(path => path with { Ohms = null }) : paths;
    }

    private bool IsSupply(string? net) => net is not null && _supplies.ContainsKey(targets.OnFirstCopy(net));

    private bool IsFitted(RecognisedPart part) => targets.Parts.IsFitted(part.Part);
}

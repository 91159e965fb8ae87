using ToolchainBridge.Boards;
using ToolchainBridge.Findings;
using ToolchainBridge.Scan.Nets;

namespace ToolchainBridge.Scan.Chains;

/// <summary>Follows each TDO to the next TDI, through series resistors and declared links, and keeps the chains that a tester can reach.</summary>
internal sealed class ChainTracer(IReadOnlyList<ScanPart> parts, Wiring wiring, List<Finding> findings)
{
    private const string Remedy = "Wire it to a header; or, if a buffer, jumper or fixture completes the chain, say so under scan.links or scan.chains.";

    public List<IReadOnlyList<ScanPart>> Declared(IReadOnlyList<IReadOnlyList<string>> chains) => [.. chains.Select(chain => chain
        .Select(name => parts.FirstOrDefault(part => part.Reference == name) ?? throw new InputException(
            new Finding(Severity.Error, "scan.bad-setting", $"scan.chains: {name} is not fitted, or no BSDL file was matched to it.")
            {
                Part = name,
                Remedy = "Name its file under scan.devices, or mark it fitted under scan.parts.",
            }))
        .ToList())];

    public List<IReadOnlyList<ScanPart>> Trace()
    {
        var runs = parts.Where(part => !Before(part).Any()).Select(Follow).ToList();
        if (parts.Except(runs.SelectMany(run => run)).ToList() is { Count: > 0 } ring)
        {
            Report(ring, $"{ring[0].Tdi} is fed by {Phrases.List(Before(ring[0]).Select(part => part.Tdo.ToString()))}, and no single path leads there",
                "Mark bypass resistors unfitted under scan.parts, or give the order under scan.chains.");
        }

        var chains = new List<IReadOnlyList<ScanPart>>();
        foreach (var run in runs)
        {
            if (Fault(run, runs) is { } fault)
            {
                Report(run, fault, Remedy);
            }
            else
            {
                chains.Add(run);
            }
        }

        return chains;
    }

    private IEnumerable<ScanPart> Before(ScanPart part) => parts.Where(other => Joins(other, part));

    private IEnumerable<ScanPart> After(ScanPart part) => parts.Where(other => Joins(part, other));

    private static bool Joins(ScanPart from, ScanPart to) => from.Tdo.Node is { Supply: null } node && node == to.Tdi.Node;

    private List<ScanPart> Follow(ScanPart head)
    {
        List<ScanPart> run = [head];
        while (After(run[^1]).ToList() is [var next] && Before(next).Count() == 1)
        {
            run.Add(next);
        }

        return run;
    }

    /// <summary>Why a tester cannot use a run of devices; null when it can.</summary>
    private string? Fault(List<ScanPart> run, List<List<ScanPart>> runs)
    {
        TapSignal[] ends = [run[0].Tdi, run[^1].Tdo];
        TapSignal[] signals = [.. ends, .. run.SelectMany(part => new[] { part.Tck, part.Tms })];
        if (After(run[^1]).Any())
        {
            return $"the chain ends at {run[^1].Tdo}, which meets more than one other TAP pin";
        }

        if (signals.Where(signal => !Reached(signal).Any()).ToList() is { Count: > 0 } unwired)
        {
            return $"{Phrases.List(unwired.Select(signal => signal.ToString()))} {(unwired.Count == 1 ? "is" : "are")} not wired to anything that could reach a tester";
        }

        if (signals.FirstOrDefault(signal => Reached(signal).All(pin => parts.Any(part => part.Reference == pin.Part))) is { } hanging)
        {
            return $"{hanging} hangs on I/O pin {Reached(hanging).First()}, with no header of its own";
        }

        if (run.Select(part => part.Trst).FirstOrDefault(trst => (trst.Node?.Supply ?? trst.Node?.Tie?.Supply) is { IsGround: true }) is { } reset)
        {
            return $"{reset} is tied low, which holds the TAP in reset";
        }

        // Runs that share their clock are pieces of one chain, unless each has both its ends on a header.
        var sharesClock = runs.Any(other => other != run && other[0].Tck.Node == run[0].Tck.Node);
        return sharesClock && ends.FirstOrDefault(end => !Reached(end).Any(pin => wiring.KindOf(pin) == PartKind.Connector)) is { } open
            ? $"the chain ends at {open}, which leads only to {Phrases.List(Reached(open).Select(pin => pin.ToString()))}"
            : null;
    }

    /// <summary>The pins on a TAP signal that a tester could be behind: not pulls, series parts or other TAP pins.</summary>
    private IEnumerable<Pin> Reached(TapSignal signal) => signal.Node is { Supply: null, Tie: null } node
        ? node.Pins.Where(pin => wiring.KindOf(pin) is not (PartKind.Resistor or PartKind.Capacitor or PartKind.Wire) && pin.Part != signal.Part && !IsTapPin(pin))
        : [];

    private bool IsTapPin(Pin pin) => parts.Any(part => part.Reference == pin.Part
        && new[] { part.Tdi, part.Tdo, part.Tck, part.Tms }.Any(signal => signal.Number == pin.Number));

    private void Report(List<ScanPart> run, string fault, string remedy) => findings.Add(
        new Finding(Severity.Warning, "scan.chain-broken", $"No scan test for {string.Join(", ", run.Select(part => part.Reference))}: {fault}.")
        {
            Part = run[0].Reference,
            Remedy = remedy,
        });
}

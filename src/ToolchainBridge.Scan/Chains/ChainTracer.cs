using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Scan.Chains;

/// <summary>
/// Follows each TDO to the next TDI, through series resistors and declared links, and keeps the chains that a tester
/// can reach.
/// </summary>
internal sealed class ChainTracer(IReadOnlyList<ScanPart> parts, BoardWiring wiring, List<Finding> findings)
{
    private const string AmbiguousOrderRemedy =
        "Mark bypass resistors unfitted under scan.parts, or give the order under scan.chains.";

    private readonly ILookup<Node?, ScanPart> _byTdi = parts.ToLookup(part => part.Tdi.Node);
    private readonly ILookup<Node?, ScanPart> _byTdo = parts.ToLookup(part => part.Tdo.Node);

    /// <summary>The chains that the settings declare or, when they declare none, those that the wiring shows.</summary>
    public List<IReadOnlyList<ScanPart>> Chains(IReadOnlyList<IReadOnlyList<string>> declared) =>
        declared.Count > 0 ? [.. declared.Select(chain => chain.Select(DeclaredPart).ToList())] : Trace();

    private List<IReadOnlyList<ScanPart>> Trace()
    {
        foreach (var part in parts.Where(part => part.HasUnknownPins))
        {
            Report(
                [part],
                part.Tdi,
                "the exports do not show which of its pins are TDI, TDO, TCK and TMS",
                "List its chain under scan.chains."
            );
        }

        var traceable = parts.Where(part => !part.HasUnknownPins).ToList();
        var runs = traceable.Where(part => !Before(part).Any()).Select(Follow).ToList();
        if (traceable.Except(runs.SelectMany(run => run)).ToList() is { Count: > 0 } ring)
        {
            var feeders = Prose.List(Before(ring[0]).Select(part => part.Tdo.ToString()));
            Report(
                ring,
                ring[0].Tdi,
                $"{ring[0].Tdi} is fed by {feeders}, so the order of the chain is not clear",
                AmbiguousOrderRemedy
            );
        }

        var access = new TesterAccess(traceable, wiring);
        var chains = new List<IReadOnlyList<ScanPart>>();
        foreach (var run in runs)
        {
            var sharesClock = runs.Exists(other => other != run && other[0].Tck.Node == run[0].Tck.Node);
            if (After(run[^1]).Any())
            {
                Report(
                    run,
                    run[^1].Tdo,
                    $"the chain ends at {run[^1].Tdo}, which is wired to more than one other TAP pin",
                    AmbiguousOrderRemedy
                );
            }
            else if (access.Fault(run, sharesClock) is var (at, cause, remedy))
            {
                Report(run, at, cause, remedy);
            }
            else
            {
                chains.Add(run);
            }
        }

        return chains;
    }

    private ScanPart DeclaredPart(string name) =>
        parts.FirstOrDefault(part => part.Reference == name)
        ?? throw new InputException(
            SettingErrors.At(
                "chains",
                $"{name} is not fitted, or no BSDL file was matched to it.",
                "Give its bsdl file or its instructionLength under scan.devices, or mark it fitted under scan.parts."
            )
        );

    private IEnumerable<ScanPart> Before(ScanPart part) => part.Tdi.Node is { Supply: null } node ? _byTdo[node] : [];

    private IEnumerable<ScanPart> After(ScanPart part) => part.Tdo.Node is { Supply: null } node ? _byTdi[node] : [];

    private List<ScanPart> Follow(ScanPart head)
    {
        List<ScanPart> run = [head];
        while (After(run[^1]).ToList() is [var next] && Before(next).Count() == 1)
        {
            run.Add(next);
        }

        return run;
    }

    private void Report(List<ScanPart> run, TapSignal at, string fault, string remedy) =>
        findings.Add(
            new Finding(
                Severity.Warning,
                "scan.chain-broken",
                $"No scan test for {Prose.FullList(run.Select(part => part.Reference))}: {fault}."
            )
            {
                Part = at.Part,
                Net = at.Net,
                Remedy = remedy,
            }
        );
}

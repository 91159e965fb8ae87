using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Registers;
using ToolchainBridge.Scan.Tests.Interconnects;

namespace ToolchainBridge.Scan.Coverage;

/// <summary>Says for each net of the board what the scan tests find on it, or why not.</summary>
internal static class CoverageCount
{
    private static readonly Exclusion BehindResistor = new(
        "behind-resistor",
        "a resistor lies between it and every scan pin that could read it"
    );

    public static List<ScanCoverage> Count(
        Board board,
        BoardWiring wiring,
        IReadOnlyList<ScanDevice> devices,
        IEnumerable<(InterconnectPlan Plan, ChainTest Test)> chains
    )
    {
        var counted = chains.SelectMany(chain => Count(chain.Plan, chain.Test)).ToLookup(coverage => coverage.Net);
        var scanParts = devices.Select(device => device.Part).Where(wiring.Parts.IsScanDevice).ToHashSet();
        var plans = chains.Select(chain => chain.Plan).ToList();
        return [.. board.Nets.Select(net => net.Name).Order(StringComparer.Ordinal).Select(CoverageOf)];

        ScanCoverage CoverageOf(string net) =>
            counted.Contains(net)
                ? counted[net].Aggregate(Merge)
                : new ScanCoverage(net) { Gap = Unreached(wiring.NodeOf(net)!, scanParts, plans) };
    }

    private static IEnumerable<ScanCoverage> Count(InterconnectPlan plan, ChainTest test)
    {
        var faults = new FaultCount(test);
        foreach (
            var (node, tested) in plan
                .Layout.Nodes.Zip(test.Nodes)
                .Where(pair => pair.First is { Nets.Count: > 0, Supply: null })
        )
        {
            var unseen = faults.UnseenOpens(tested).ToList();
            var coverage = new ScanCoverage("")
            {
                Shorts = faults.FindsShorts(tested),
                Opens = tested.Pins.Count > 1 && unseen.Count == 0,
                StuckLow = faults.FindsStuckAt(tested, false),
                StuckHigh = faults.FindsStuckAt(tested, true),
            };
            coverage = coverage with { Gap = Gap(plan, node, coverage, unseen) };

            // Behind a series resistor, a fault shows only on a net that the driver reaches and that reaches a reader
            // as it is.
            var driver = plan.Choice.DriverOf(node);
            foreach (var net in node.Nets)
            {
                if (IsObserved(plan, node, driver, net))
                {
                    yield return coverage with
                    {
                        Net = net,
                    };
                }
                else
                {
                    yield return new ScanCoverage(net) { Gap = coverage.Shorts ? BehindResistor : coverage.Gap };
                }
            }
        }
    }

    /// <summary>
    /// A driver or pull overpowers a fault beyond a series resistor, so only a reader on that side can see it.
    /// </summary>
    private static bool IsObserved(InterconnectPlan plan, Node node, ScanDriver? driver, string net)
    {
        var sources = driver is null ? node.Pulls.Select(pull => pull.Net) : [driver.Pin.Pin.Net!];
        var readers = driver is null
            ? plan.Layout.PinsOn[node].Where(pin => pin.ReadBit is not null)
            : plan.Observations.ReadersOf(driver);
        return node.Nets.Count == 1
            || readers.Any(reader => sources.Any(source => node.LiesBetween(net, source, reader.Pin.Net!)));
    }

    private static Exclusion? Gap(InterconnectPlan plan, Node node, ScanCoverage coverage, List<ScanPin> unseen)
    {
        var drivers = plan.Layout.DriversOn[node].ToList();
        return coverage switch
        {
            { Shorts: true, Opens: true } => null,
            { Shorts: true } when plan.Layout.PinsOn[node].Count() == 1 => new Exclusion(
                "one-scan-pin",
                "it has only one scan pin, which reads itself back and so cannot see an open"
            ),
            { Shorts: true } => new Exclusion(
                "open-unseen",
                $"an open could go unnoticed at {Prose.List(unseen.Select(pin => $"{pin.Part}.{pin.Number}"))}"
            ),
            _ when plan.Safety[node].Barred is { } barred => barred.ToExclusion(),
            _ when drivers.Count == 0 => new Exclusion("no-driver", "its scan pins can only read"),
            _ when plan.Choice.Coded.Exists(driver => driver.Pin.Node == node) => new Exclusion(
                "constant-word",
                "its code word is constant",
                "Set scan.coverage to \"opens\" or \"diagnosis\"."
            ),
            _ when drivers.TrueForAll(driver => plan.Observations.ReadersOf(driver).Length == 0) => new Exclusion(
                "no-reader",
                "no scan pin is certain to read what is driven on it"
            ),
            _ when !drivers.Exists(plan.Observations.CanCarryCode) => new Exclusion(
                "open-drain",
                "its drivers are open drain, and no pull is certain to give the other level",
                "Add a pull-up of at most 10 kilohms."
            ),
            _ => new Exclusion("shared-enable", "enabling its drivers would also enable an output that must stay off"),
        };
    }

    /// <summary>Why a node is on no boundary cell of any chain that has a test.</summary>
    private static Exclusion Unreached(Node node, HashSet<string> scanParts, List<InterconnectPlan> chains)
    {
        if (node.Supply is not null)
        {
            return new Exclusion("supply", "it is a supply or a reference");
        }

        var chain = chains.Find(plan => node.Pins.Exists(pin => plan.Safety.Tested.Parts.Contains(pin.Part)));
        if (chain is null)
        {
            return node.Pins.Find(pin => scanParts.Contains(pin.Part)) is { } scanPin
                ? new Exclusion(
                    "no-chain",
                    $"{scanPin.Part} is not in a usable chain",
                    "Fix the chain, as the warning about it describes."
                )
                : new Exclusion("no-scan-pin", "it has no scan pin");
        }

        if (chain.Safety.Reserved(node) is { } reserved)
        {
            return new Exclusion("tap", reserved);
        }

        return chain.Layout.Pins.Find(pin => pin.Negative == node) is { } positive
            ? new Exclusion("differential", $"it is tested only as the other half of {positive.Node}")
            : new Exclusion("no-cell", "its pin on the scan device has no boundary cell");
    }

    private static ScanCoverage Merge(ScanCoverage one, ScanCoverage other) =>
        one with
        {
            Shorts = one.Shorts || other.Shorts,
            Opens = one.Opens && other.Opens,
            StuckLow = one.StuckLow || other.StuckLow,
            StuckHigh = one.StuckHigh || other.StuckHigh,
            Gap = other.Shorts ? other.Gap ?? one.Gap : one.Gap ?? other.Gap,
        };
}

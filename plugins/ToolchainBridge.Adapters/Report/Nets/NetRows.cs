using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>Adds to <see cref="DesignCoverage"/> the reasons for its gaps, and the pins that its opens leave out.</summary>
internal static class NetRows
{
    private static readonly Exclusion NoScan = new("no-scan", "there is no scan test");
    private static readonly Exclusion NoRoute = new("no-coordinates", "there is no layout");
    private static readonly Exclusion NoBist = new("no-bist", "no BIST is planned");
    private static readonly Exclusion OneTouch = new(
        "one-touch",
        "one pad is touched, which does not show an open",
        "On a bare board, set probe.mode to \"every-pad\"."
    );

    private static readonly Exclusion SomePads = new("some-pads", "not every pad can be touched, so an open may pass");
    private static readonly Exclusion Continuity = new("continuity", "a continuity test does not look for shorts");

    /// <summary>A row for each net, in the board's order.</summary>
    public static List<NetRow> Of(DesignResults results, DesignCoverage coverage)
    {
        var scan = results.Scan.Coverage.ToDictionary(net => net.Net, net => net.Gap);
        var probe = results.Probe.Nets.ToDictionary(net => net.Name, net => Gap(net, results.Probe.Mode));
        var bist = results.Bist.Nets.ToDictionary(net => net.Name, net => net.Exclusion);
        var crossed = CrossedPins(results, coverage);
        return
        [
            .. results.Board.Nets.Zip(coverage.Nets, (net, found) =>
                new NetRow(
                    net,
                    found,
                    found.Probe.HasFlag(Faults.Opens) ? [] : [.. net.Pins.Where(pin => !crossed.Contains(pin))],
                    scan.GetValueOrDefault(net.Name, NoScan),
                    probe.GetValueOrDefault(net.Name, NoRoute),
                    bist.GetValueOrDefault(net.Name, NoBist)
                )
            ),
        ];
    }

    private static Exclusion? Gap(ProbeNet net, ProbeMode mode) =>
        net.Exclusion
        ?? (
            net.Opens != OpenCoverage.Full
                ? mode == ProbeMode.OnePad
                    ? OneTouch
                    : SomePads
                : net.Shorts
                    ? null
                    : Continuity
        );

    /// <summary>
    /// The pins that scan's levels must cross on their way to a reader: scan pins, and those of series parts between them. An open at any
    /// other pin of the net, such as a memory's, changes nothing that scan reads.
    /// </summary>
    private static HashSet<Pin> CrossedPins(DesignResults results, DesignCoverage coverage)
    {
        var netsWithOpens = results
            .Board.Nets.Where((_, index) => coverage.Nets[index].Scan.HasFlag(Faults.Opens))
            .ToDictionary(net => net.Name);
        return [.. results.Scan.Chains.SelectMany(chain => chain.Nodes).SelectMany(Crossed)];

        IEnumerable<Pin> Crossed(ScanNode node)
        {
            var pins = node.Nets.SelectMany(net => netsWithOpens.GetValueOrDefault(net)?.Pins ?? []).ToList();
            var scanPins = pins.Where(pin => node.Pins.Any(scan => scan.Part == pin.Part && scan.Number == pin.Number)).ToList();

            // Two parts that join the same two nets may be in parallel, where either hides an open at the other.
            var series = pins.Except(scanPins)
                .GroupBy(pin => pin.Part)
                .Select(part => part.OrderBy(pin => pin.Net, StringComparer.Ordinal).ToList())
                .Where(ends => ends is [var one, var other] && one.Net != other.Net)
                .GroupBy(ends => (ends[0].Net, ends[1].Net))
                .Where(parallel => parallel.Count() == 1);
            return scanPins.Concat(series.SelectMany(parallel => parallel.First()));
        }
    }
}

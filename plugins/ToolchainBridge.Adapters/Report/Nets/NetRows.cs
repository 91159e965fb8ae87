using ToolchainBridge.Designs;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Report.Nets;

/// <summary>Sets each net's joints, and the reasons for its gaps, beside its <see cref="DesignCoverage"/>.</summary>
internal static class NetRows
{
    private static readonly Exclusion NoScan = new("no-scan", "there is no scan test");
    private static readonly Exclusion NoRoute = new("no-coordinates", "there is no layout");
    private static readonly Exclusion NoBist = new("no-bist", "no BIST is planned");
    private static readonly Exclusion NoReference = new(
        "no-reference",
        "one probe needs a reference from good boards",
        "Run tbridge learn on the readings of good boards."
    );

    private static readonly Exclusion SomePads = new(
        "some-pads",
        "not every end point can be touched, so an open may be missed"
    );
    private static readonly Exclusion NotIsolated = new(
        "continuity",
        "it is not tested for isolation from every neighbour, so a short may be missed"
    );

    /// <summary>A row for each net, in the board's order.</summary>
    public static List<NetRow> Of(DesignResults results, DesignCoverage coverage)
    {
        var joints = results.Scan.Joints.ToLookup(joint => joint.Net);
        var scan = results.Scan.Coverage.ToDictionary(net => net.Net, net => net.Gap);
        var probe = results.Probe.Nets.ToDictionary(net => net.Name);
        var bist = results.Bist.Nets.ToDictionary(net => net.Name, net => net.Exclusion);
        return
        [
            .. results.Board.Nets.Zip(coverage.Nets, (net, found) =>
                new NetRow(
                    net,
                    found,
                    [.. joints[net.Name]],
                    scan.GetValueOrDefault(net.Name, NoScan),
                    ProbeGap(probe.GetValueOrDefault(net.Name), found),
                    bist.GetValueOrDefault(net.Name, NoBist)
                )
            ),
        ];
    }

    private static Exclusion? ProbeGap(ProbeNet? net, NetCoverage found) =>
        net switch
        {
            null => NoRoute,
            { Exclusion: { } exclusion } => exclusion,
            _ when found.ProbeShows != found.Probe => NoReference,
            { Opens: not OpenCoverage.Full } => SomePads,
            { Shorts: false } => NotIsolated,
            _ => null,
        };
}

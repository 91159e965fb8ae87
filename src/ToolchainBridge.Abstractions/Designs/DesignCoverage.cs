using ToolchainBridge.Probe;

namespace ToolchainBridge.Designs;

/// <summary>The coverage of a board by all three tests. Every figure that the program shows or checks comes from here.</summary>
public sealed class DesignCoverage
{
    private DesignCoverage(IReadOnlyList<NetCoverage> nets) => Nets = nets;

    /// <summary>Every net of the board, in the board's order.</summary>
    public IReadOnlyList<NetCoverage> Nets { get; }

    /// <summary>How many nets count: those that join two pins or more.</summary>
    public int Total => Count(_ => true);

    /// <summary>On how many of those some test finds some fault.</summary>
    public int Covered => Count(net => net.IsCovered);

    /// <summary><see cref="Covered"/> as a percentage.</summary>
    public double Percent => PercentOf(Covered);

    /// <summary>Works it out from the three plans.</summary>
    public static DesignCoverage Of(DesignResults results)
    {
        var scan = results.Scan.Coverage.ToDictionary(net => net.Net, net => Kinds(net.Shorts, net.Opens, net.StuckLow || net.StuckHigh));
        var probe = results.Probe.Nets.ToDictionary(net => net.Name, net => Kinds(net.Shorts, net.Opens == OpenCoverage.Full, net.StuckAt));
        var bist = results.Bist.Nets.ToDictionary(net => net.Name, net => net.IsTested ? Faults.All : Faults.None);

        // Some IPC-D-356 writers name no parts, so their nets have pads but no pins.
        var pads = results.Board.Pads.ToLookup(pad => pad.Net);
        return new DesignCoverage([
            .. results.Board.Nets.Select(net => new NetCoverage(
                net.Name,
                scan.GetValueOrDefault(net.Name),
                probe.GetValueOrDefault(net.Name),
                bist.GetValueOrDefault(net.Name),
                Counts: (net.Pins.Count > 0 ? net.Pins.Count : pads[net.Name].Count()) > 1
            )),
        ]);
    }

    /// <summary>How many of the nets that count meet a condition.</summary>
    public int Count(Func<NetCoverage, bool> condition) => Nets.Count(net => net.Counts && condition(net));

    /// <summary>A count as a percentage of <see cref="Total"/>, rounded down to a tenth so that only all is 100; 0 with no nets.</summary>
    public double PercentOf(int count) => Total == 0 ? 0 : 1000L * count / Total / 10.0;

    private static Faults Kinds(bool shorts, bool opens, bool stuckAt) =>
        (shorts ? Faults.Shorts : Faults.None) | (opens ? Faults.Opens : Faults.None) | (stuckAt ? Faults.StuckAt : Faults.None);
}

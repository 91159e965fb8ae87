using ToolchainBridge.Probe;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Designs;

/// <summary>
/// The coverage of a board by all three tests. Every figure that the program shows or checks comes from here.
/// </summary>
public sealed class DesignCoverage
{
    private readonly IReadOnlyList<SolderJoint> _joints;

    private DesignCoverage(IReadOnlyList<NetCoverage> nets, IReadOnlyList<SolderJoint> joints) =>
        (Nets, _joints) = (nets, joints);

    /// <summary>How many solder joints count: those of fitted parts on signal nets.</summary>
    public int Joints => _joints.Count;

    /// <summary>
    /// How many of those scan proves. A probe proves none, since it touches the board's copper and not the part's pin.
    /// </summary>
    public int ProvedJoints => CountJoints(joint => joint.IsProved);

    /// <summary>
    /// <see cref="ProvedJoints"/> as a percentage of <see cref="Joints"/>, rounded like <see cref="PercentOf"/>.
    /// </summary>
    public double JointPercent => Percentage(ProvedJoints, Joints);

    /// <summary>How many of the <see cref="Total"/> nets scan tests for shorts.</summary>
    public int ShortsByScan => Count(net => net.Scan.HasFlag(Faults.Shorts));

    /// <summary>Every net of the board, in the board's order.</summary>
    public IReadOnlyList<NetCoverage> Nets { get; }

    /// <summary>How many nets count: those that join two pins or more.</summary>
    public int Total => Count(_ => true);

    /// <summary>
    /// How many of those any test takes in. One touch of a probe is enough, so this says little of the faults found.
    /// </summary>
    public int Covered => Count(net => net.IsCovered);

    /// <summary><see cref="Covered"/> as a percentage.</summary>
    public double Percent => PercentOf(Covered);

    /// <summary>Works it out from the three plans.</summary>
    public static DesignCoverage Of(DesignResults results)
    {
        var scan = results.Scan.Coverage.ToDictionary(
            net => net.Net,
            net => Kinds(net.Shorts, net.Opens, net.StuckLow || net.StuckHigh)
        );
        var probe = results.Probe.Nets.ToDictionary(
            net => net.Name,
            net => Kinds(net.Shorts, net.Opens == OpenCoverage.Full, net.StuckAt)
        );

        // On a panel the probe is credited only with what it finds on every copy.
        foreach (var net in results.Board.Panel?.Whole.Nets.Where(net => net.CopyOf is not null) ?? [])
        {
            probe[net.CopyOf!] = probe.GetValueOrDefault(net.CopyOf!) & probe.GetValueOrDefault(net.Name);
        }

        var bist = results.Bist.Nets.ToDictionary(net => net.Name, net => net.IsTested ? Faults.All : Faults.None);

        // Some IPC-D-356 writers name no parts, so their nets have pads but no pins.
        var pads = results.Board.Pads.ToLookup(pad => pad.Net);
        var onlyTouches = results.Probe.Mode is ProbeMode.OnePad or ProbeMode.EveryPad;
        var nets = results.Board.Nets.Select(net => new NetCoverage(
            net.Name,
            scan.GetValueOrDefault(net.Name),
            probe.GetValueOrDefault(net.Name),
            bist.GetValueOrDefault(net.Name),
            Counts: (net.Pins.Count > 0 ? net.Pins.Count : pads[net.Name].Count()) > 1
        )
        {
            ProbeShows = onlyTouches ? Faults.None : probe.GetValueOrDefault(net.Name),
        });
        return new DesignCoverage([.. nets], results.Scan.Joints);
    }

    /// <summary>How many of the nets that count meet a condition.</summary>
    public int Count(Func<NetCoverage, bool> condition) => Nets.Count(net => net.Counts && condition(net));

    /// <summary>How many of the solder joints meet a condition.</summary>
    public int CountJoints(Func<SolderJoint, bool> condition) => _joints.Count(condition);

    /// <summary>
    /// A count as a percentage of <see cref="Total"/>, rounded down to a tenth so that only all is 100; 0 with no nets.
    /// </summary>
    public double PercentOf(int count) => Percentage(count, Total);

    private static double Percentage(int count, int total) => total == 0 ? 0 : 1000L * count / total / 10.0;

    private static Faults Kinds(bool shorts, bool opens, bool stuckAt) =>
        (shorts ? Faults.Shorts : Faults.None)
        | (opens ? Faults.Opens : Faults.None)
        | (stuckAt ? Faults.StuckAt : Faults.None);
}

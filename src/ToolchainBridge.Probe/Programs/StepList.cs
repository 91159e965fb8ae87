using ToolchainBridge.Probe.Copper;
using ToolchainBridge.Probe.Jobs;

namespace ToolchainBridge.Probe.Programs;

/// <summary>Collects the measurements of a program, and those that cannot be made.</summary>
internal sealed class StepList(Prober prober)
{
    public List<Measurement> Measurements { get; } = [];

    public List<UntestedStep> Untested { get; } = [];

    public void AddIsolation(NetPair pair, NetTargets targets, double limitOhms)
    {
        var one = targets.Usable(pair.First);
        var other = targets.Usable(pair.Second);
        if (one.Count == 0 || other.Count == 0)
        {
            var net = one.Count == 0 ? pair.First : pair.Second;
            Untested.Add(Untestable.Unreached(pair, net, targets.WhyUnusable(net)));
            return;
        }

        // Which net comes first must not depend on their names.
        (one, other) = one[0].Place.CompareTo(other[0].Place) <= 0 ? (one, other) : (other, one);
        Add(new Measurement(ProbeTest.Isolation, limitOhms, one, other));
    }

    public void Add(Measurement measurement)
    {
        if (prober.CanTouch(measurement.One, measurement.Other))
        {
            Measurements.Add(measurement);
        }
        else
        {
            Untested.Add(Untestable.Pair(measurement, prober));
        }
    }
}

using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Copper;
using ToolchainBridge.Probe.Jobs;

namespace ToolchainBridge.Probe.Programs;

/// <summary>The reasons for which a program leaves a measurement out.</summary>
internal static class Untestable
{
    public const string OutOfReach = "out-of-reach";
    public const string Joined = "joined";

    /// <summary>The pads can be touched, but no two of them at once.</summary>
    public static UntestedStep Pair(Measurement measurement, Prober prober)
    {
        var one = measurement.One[0];
        var other = measurement.Other[0];
        var (first, second) = NetPair.Of(one.Pad.Net!, other.Pad.Net!);
        var pads =
            measurement.Test == ProbeTest.Continuity
                ? $"{one.Name} and {other.Name}"
                : $"the pads of {first} and {second}";
        var shareSide = measurement.One.Any(pad => measurement.Other.Any(pad.SharesSideWith));
        var why = shareSide
            ? new Exclusion(
                "too-close",
                FormattableString.Invariant(
                    $"{pads} are closer than the probes' clearance of {prober.Machine.Clearance:0.###} mm"
                ),
                "Add a test point."
            )
            : new Exclusion(
                "opposite-sides",
                $"{pads} are exposed only on opposite sides",
                "Open the solder mask over a via, or use a prober with probes on both sides."
            );
        return new UntestedStep(measurement.Test, first, measurement.Test == ProbeTest.Isolation ? second : null, why);
    }

    /// <param name="why">Why no pad of <paramref name="net"/> can be touched.</param>
    public static UntestedStep Unreached(NetPair pair, string net, Exclusion why) =>
        new(
            ProbeTest.Isolation,
            pair.First,
            pair.Second,
            new Exclusion(OutOfReach, $"{net} cannot be touched, because {why.Reason}", why.Remedy)
        );

    /// <summary>An open next to this pad would pass.</summary>
    public static UntestedStep Unreached(string net, Exclusion why) =>
        new(ProbeTest.Continuity, net, null, why with { Code = OutOfReach });

    /// <summary>A good board would fail the step.</summary>
    public static UntestedStep Conducting(NetPair pair, string reason, string? remedy = null) =>
        new(ProbeTest.Isolation, pair.First, pair.Second, new Exclusion(Joined, reason, remedy));
}

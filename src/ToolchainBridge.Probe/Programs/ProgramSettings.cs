using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Probe.Programs;

/// <summary>The keys under <c>probe.program</c>: the steps that measure resistance between two probes.</summary>
public sealed record ProgramSettings
{
    [Description("The highest resistance at which a continuity step passes, in ohms.")]
    [Range(0.001, 1e6)]
    public double ContinuityOhms { get; init; } = 10;

    [Description("The lowest resistance at which an isolation step passes on a bare board, in ohms.")]
    [Range(1, 1e12)]
    public double IsolationOhms { get; init; } = 10e6;

    [Description(
        "Whether continuity is tested to every pad and open via of a net, and not only between its end points."
    )]
    public bool MidPoints { get; init; }

    [Description(
        "Whether the prober has two probes on each side at once. "
            + "The default is true, unless probe.frame turns the board over."
    )]
    public bool? DoubleSided { get; init; }

    [Description("Whether neighbouring pins of each part are tested for solder bridges, on an assembled board.")]
    public bool Bridges { get; init; } = true;

    [Description("The lowest resistance at which a test for a solder bridge passes, in ohms.")]
    [Range(0.1, 1000)]
    public double BridgeOhms { get; init; } = 10;

    [Description(
        "The references of parts that may conduct between any of their pins with the power off, "
            + "where * stands for any text."
    )]
    public IReadOnlyList<string> ConductingParts { get; init; } = [];
}

using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using ToolchainBridge.Probe.Copper;
using ToolchainBridge.Probe.Programs;

namespace ToolchainBridge.Probe;

/// <summary>The <c>probe</c> section of a design's settings.</summary>
public sealed record ProbeSettings
{
    [Description(
        "What the prober does: touch one pad of each net, touch every pad, test pairs of pads "
            + "with two probes, or run a full bare-board test."
    )]
    public ProbeMode Mode { get; init; }

    [Description("The prober's profile: a name from config/probers, or a .json file in the design's folder.")]
    public string? Machine { get; init; }

    [Description("The sides that a probe can reach.")]
    public ProbeSides Sides { get; init; }

    [Description("Whether the parts are fitted. If so, pads under a part are not used, and test points are preferred.")]
    public bool Assembled { get; init; }

    [Description("Whether the probe skips what the scan tests already cover on an assembled board.")]
    public bool SkipScanProved { get; init; }

    [Description("Whether vias that are free of solder mask may be touched.")]
    public bool Vias { get; init; } = true;

    [Description(
        "The references of test points, where * stands for any text. Parts with a test-point footprint count too."
    )]
    public IReadOnlyList<string> TestPoints { get; init; } = ["TP*"];

    [Description(
        "The references of fiducials, where * stands for any text. Parts with a fiducial's footprint count too."
    )]
    public IReadOnlyList<string> Fiducials { get; init; } = ["FID*", "FD*"];

    [Description(
        "The smallest distance from a fitted part's outline to a probe, in millimetres. "
            + "A tall part needs more, depending on the prober's needleAngle."
    )]
    [Range(0.0, 100.0)]
    public double BodyMargin { get; init; } = 0.1;

    [Description(
        "The heights of parts in millimetres, by reference or pattern. "
            + "By default they come from the export or the footprint."
    )]
    public IReadOnlyDictionary<string, double> Heights { get; init; } = new Dictionary<string, double>();

    [Description(
        "The smallest lead pitch, in millimetres, at which the outer end of a land may be touched. "
            + "By default the lands of leads are never touched."
    )]
    [Range(0.1, 100.0)]
    public double? LeadPitch { get; init; }

    [Description("Rectangles in which no pad is touched.")]
    public IReadOnlyList<KeepOut> KeepOut { get; init; } = [];

    [Description("Which nets count as neighbours, for the isolation test and the full IPC-D-356A file.")]
    public AdjacencySettings Adjacency { get; init; } = new();

    [Description(
        "The steps that measure resistance: "
            + "those of the bare-board mode, and those for solder bridges on an assembled board."
    )]
    public ProgramSettings Program { get; init; } = new();

    [Description("How the board lies in the prober. By default, coordinates are the board's own.")]
    public ProbeFrame Frame { get; init; } = new();

    [Description("How the route is found: by our search, or by a method from Pendurkar's dissertation.")]
    public RouteMethod Method { get; init; }

    [Description("How long the search works.")]
    public RouteEffort Effort { get; init; } = RouteEffort.Normal;

    [Description("What is minimised: the machine's move time, or a distance.")]
    public RouteMetric Metric { get; init; }

    [Description("The search's random seed. Another seed gives a different route of about the same cost.")]
    [Range(0, int.MaxValue)]
    public int Seed { get; init; } = 1;
}

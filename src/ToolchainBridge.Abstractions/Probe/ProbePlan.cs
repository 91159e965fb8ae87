using ToolchainBridge.Boards;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Probe;

/// <summary>
/// The flying-probe routes of a board. Lengths are millimetres and times are seconds, whatever the machine's unit.
/// </summary>
public sealed record ProbePlan
{
    /// <summary>What is touched at each stop.</summary>
    public ProbeMode Mode { get; init; }

    /// <summary>Whether the routes are for a board with its parts fitted, not a bare one.</summary>
    public bool Assembled { get; init; }

    /// <summary>The sides that a probe can reach.</summary>
    public Sides Sides { get; init; } = Sides.Both;

    /// <summary>Whether vias that are free of solder mask may be touched.</summary>
    public bool Vias { get; init; } = true;

    /// <summary>The rectangles in which no pad is touched.</summary>
    public IReadOnlyList<ProbeKeepOut> KeepOuts { get; init; } = [];

    /// <summary>The marks on which to align the board, on the sides that a probe can reach.</summary>
    public IReadOnlyList<Fiducial> Fiducials { get; init; } = [];

    /// <summary>On an assembled board, the tallest part of known height on each side that has one.</summary>
    public IReadOnlyList<TallestPart> TallestParts { get; init; } = [];

    /// <summary>The prober that the routes are timed for.</summary>
    public ProbeMachine Machine { get; init; } = new();

    /// <summary>How the board lies in that prober, and the unit that it wants.</summary>
    public ProbeFrame Frame { get; init; } = new();

    /// <summary>A route for each side that has something to probe, the top first.</summary>
    public IReadOnlyList<ProbeRoute> Routes { get; init; } = [];

    /// <summary>
    /// The steps that measure resistance between two probes; null when the mode and the settings ask for none.
    /// </summary>
    public ProbeProgram? Program { get; init; }

    /// <summary>
    /// Every net of the board in order of name, probed or not. Empty when the design has no coordinates.
    /// </summary>
    public IReadOnlyList<ProbeNet> Nets { get; init; } = [];

    /// <summary>
    /// What <c>tbridge learn</c> and <c>diagnose</c> need to judge the prober's results, as a versioned JSON object
    /// that is theirs alone to read. Null when the design has no coordinates.
    /// </summary>
    public string? DiagnosisData { get; init; }

    /// <summary>The findings met while planning.</summary>
    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>The time of all routes and the program. Turning the board over is not counted.</summary>
    public double Seconds => Routes.Sum(route => route.Cost.Seconds) + (Program?.Cost.Seconds ?? 0);
}

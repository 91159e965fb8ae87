using System.Text.Json.Serialization;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist;

/// <summary>
/// What to insert into which part so that the nets between them are tested at speed. Stored by <see cref="BistJson"/>.
/// </summary>
public sealed record BistPlan
{
    /// <summary>The version of the stored format.</summary>
    public int Version { get; init; } = BistJson.Version;

    /// <summary>
    /// Eight hexadecimal digits that change with the steps and their signatures; empty when no net is tested.
    /// </summary>
    public string Id { get; init; } = "";

    /// <summary>What the fixture must do for the test to be safe and to pass, a sentence each.</summary>
    public IReadOnlyList<string> Conditions { get; init; } = [];

    /// <summary>The clock rate that the times assume, in megahertz.</summary>
    public double ClockMhz { get; init; }

    /// <summary>The time of all steps, in seconds.</summary>
    public double TestSeconds { get; init; }

    /// <summary>The time of the steps that a good board needs, in seconds.</summary>
    public double PassSeconds { get; init; }

    /// <summary>
    /// How many pins, on the whole board, are taken over or walked one after another: held pins, then drivers.
    /// </summary>
    public int Turns { get; init; }

    /// <summary>The clock cycles of one run of the generators.</summary>
    public int Cycles { get; init; }

    /// <summary>The most lines of the board that switch in one cycle; null when no net is tested.</summary>
    public SwitchingPeak? Switching { get; init; }

    /// <summary>
    /// The error between lines of different segments, on any parts; null when the profile gives no such pair.
    /// </summary>
    public PairError? BetweenSegments { get; init; }

    /// <summary>
    /// The parts that get BIST, in the order of the control chain, from <c>bist_si</c> to <c>bist_so</c>.
    /// </summary>
    public IReadOnlyList<BistPart> Parts { get; init; } = [];

    /// <summary>The chain through which an SVF file runs it; null when none does.</summary>
    public BistChain? Chain { get; init; }

    /// <summary>The schedule.</summary>
    public IReadOnlyList<BistStep> Steps { get; init; } = [];

    /// <summary>Every net of the board, in the board's order.</summary>
    public IReadOnlyList<BistNet> Nets { get; init; } = [];

    /// <summary>The findings met while planning.</summary>
    [JsonIgnore]
    public IReadOnlyList<Finding> Findings { get; init; } = [];
}

using ToolchainBridge.Designs;

namespace ToolchainBridge.Scan.Safety;

/// <summary>What a test may do with a node.</summary>
/// <param name="Barred">Why it may not be toggled; null when it may.</param>
internal sealed record Verdict(Exclusion? Barred)
{
    public static Verdict Free { get; } = new(Barred: null);

    /// <summary>The level to hold it at throughout.</summary>
    public bool? Held { get; init; }

    /// <summary>Holds are taken up in rising order of this: write enables first.</summary>
    public ControlKind HoldOrder { get; init; }

    /// <summary>Whether nothing but its pulls acts on it, so that its level at rest may be compared.</summary>
    public bool IsCalm { get; init; } = true;

    /// <summary>The parts that would have to be quiet for it to be driven; empty when that would not help.</summary>
    public IReadOnlyList<string> Blockers { get; init; } = [];

    public bool MayDrive => Barred is null || Held is not null;

    /// <summary>
    /// Whether driving it does no harm, even if there is no reason to: a shared enable may take an unconnected pin along.
    /// </summary>
    public bool IsHarmless => MayDrive || Barred?.Code == "unconnected";
}

namespace ToolchainBridge.Circuit.Safety;

/// <summary>What a test may do with a node.</summary>
/// <param name="Barred">Why it may not be toggled; null when it may.</param>
public sealed record Verdict(Bar? Barred)
{
    public Hold? Hold { get; init; }

    /// <summary>The level to hold it at throughout.</summary>
    public bool? Held => Hold?.Level;

    /// <summary>
    /// Whether nothing but its pulls acts on it once the holds are in place, so that its level at rest may be compared.
    /// </summary>
    public bool CanCompareAtRest { get; init; }

    public bool MayDrive => Barred is null || Hold is not null;

    /// <summary>
    /// Whether driving it does no harm, even if there is no reason to: a shared enable may take an unconnected pin
    /// along.
    /// </summary>
    public bool IsHarmless => MayDrive || Barred?.Reason == BarReason.Unconnected;
}

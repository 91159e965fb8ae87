namespace ToolchainBridge.Bist;

/// <summary>How a part's share of the plan fits into it.</summary>
/// <param name="PinsUsed">The pins that the plan gives a job, control pins included.</param>
/// <param name="Pins">The pins that its logic reaches.</param>
/// <param name="FlipFlops">
/// The fewest flip-flops that it has; null when that is not known, as in the user's own silicon.
/// </param>
public sealed record BistFit(int PinsUsed, int Pins, int? FlipFlops)
{
    /// <summary>The control ports that have no pin, and that the designer of the silicon must add.</summary>
    public IReadOnlyList<string> PortsToAdd { get; init; } = [];

    /// <summary>How many fewer nets it drives or reads than it would with flip-flops to spare.</summary>
    public int NetsGivenUp { get; init; }
}

namespace ToolchainBridge.Scan;

/// <summary>An open on one line between the chain and a part, and how it would show in that part's test.</summary>
/// <param name="Role">What the line is to the part, such as <c>A3</c> or <c>nWE</c>.</param>
/// <param name="Nets">The nets of the line.</param>
/// <param name="Pins">The pins, such as <c>U12.17</c>, at any of which an open would look the same.</param>
/// <param name="Reach">The bits of a data scan that it can spoil. An open data line spoils only its own.</param>
public sealed record OpenSuspect(
    string Role,
    IReadOnlyList<string> Nets,
    IReadOnlyList<string> Pins,
    IReadOnlyList<int> Reach
)
{
    /// <summary>
    /// Every bit that would be wrong, for each way of floating in which the part still answers and all that it answers
    /// is known.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<WrongBit>> Signatures { get; init; } = [];

    /// <summary>
    /// Whether every steady way of floating that fails the test has a signature. Otherwise the part may fall silent.
    /// </summary>
    public bool IsPredictable { get; init; }
}

namespace ToolchainBridge.Scan;

/// <summary>
/// One pin's joint to the board. It is proved when some test fails with it open, whether the loose side floats low,
/// floats high or keeps its last level.
/// </summary>
/// <param name="Part">The part's reference.</param>
/// <param name="Pin">The pin's number.</param>
/// <param name="Net">The net that it is on.</param>
/// <param name="ProvedBy">
/// The tests that prove it, each as its chain and name: <c>U1.interconnect</c>. Empty when none does.
/// </param>
public sealed record SolderJoint(string Part, string Pin, string Net, IReadOnlyList<string> ProvedBy)
{
    /// <summary>Whether some test proves it.</summary>
    public bool IsProved => ProvedBy.Count > 0;
}

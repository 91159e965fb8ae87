using System.ComponentModel;

namespace ToolchainBridge.Bist;

/// <summary>How some lines switch in real use.</summary>
/// <param name="Lines">Their names, all distinct.</param>
/// <param name="Switching">The chance in each cycle that a line switches.</param>
/// <param name="Together">
/// The chance that two switch in the same cycle; null where unknown. The diagonal is not used.
/// </param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record ActivityProfile(
    IReadOnlyList<string> Lines,
    IReadOnlyList<double> Switching,
    IReadOnlyList<IReadOnlyList<double?>> Together
)
{
    /// <summary>The most lines of a profile, whose size grows with the square of their number.</summary>
    public const int MaxLines = 4096;
}

using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// The positions, ascending, at which a move cut the tour and joined it another way. With two cuts, the last is
/// repeated.
/// </summary>
internal readonly record struct Cuts(int First, int Second, int Third)
{
    public bool Any => First != Second;

    /// <summary>Two such moves are sure to leave one tour if each lies wholly between two cuts of the other.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Interleave(Cuts other) =>
        ArcOf(other.First) != ArcOf(other.Second) || ArcOf(other.First) != ArcOf(other.Third);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ArcOf(int position) =>
        position < First || position >= Third ? 0
        : position < Second ? 1
        : 2;
}

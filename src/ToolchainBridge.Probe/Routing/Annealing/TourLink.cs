using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// A vertex's two neighbours on the tour, and the cost to each. They are in no order, so turning a stretch round is
/// free.
/// </summary>
internal record struct TourLink(int A, int CostA, int B, int CostB)
{
    public static TourLink Off => new(-1, 0, -1, 0);

    public readonly bool IsOnTour => A >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool HasSameEnds(in TourLink other) =>
        (A == other.A && B == other.B) || (A == other.B && B == other.A);

    /// <summary>The neighbour that is not <paramref name="from"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int Beyond(int from) => A ^ B ^ from;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly int CostTo(int neighbour) => A == neighbour ? CostA : CostB;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Replace(int old, int vertex, int cost)
    {
        if (A == old)
        {
            A = vertex;
            CostA = cost;
        }
        else
        {
            B = vertex;
            CostB = cost;
        }
    }
}

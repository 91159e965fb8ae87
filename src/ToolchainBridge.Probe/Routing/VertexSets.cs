using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Routing;

/// <summary>
/// A generalized travelling salesman problem: a closed tour must visit one vertex of each set. A set is a net and its
/// vertices are its pads, or a set is a continuity test and its vertices are the ways to put two probes on it. A set's
/// vertices have consecutive numbers.
/// </summary>
internal sealed class VertexSets
{
    private readonly int[] _first;

    /// <param name="setSizes">How many vertices each set has; at least one.</param>
    /// <param name="axes">
    /// For each axis, each vertex's coordinate. Vertices that are close here must be cheap to go between.
    /// </param>
    public VertexSets(IReadOnlyList<int> setSizes, params double[][] axes)
    {
        Axes = axes;
        SetOf = new int[axes[0].Length];
        _first = new int[setSizes.Count + 1];
        for (var set = 0; set < setSizes.Count; set++)
        {
            _first[set + 1] = _first[set] + setSizes[set];
            SetOf.AsSpan(_first[set], setSizes[set]).Fill(set);
        }
    }

    public double[][] Axes { get; }

    public int[] SetOf { get; }

    public int Count => SetOf.Length;

    public int SetCount => _first.Length - 1;

    public static double[][] AxesOf(Point[] places) =>
        [Array.ConvertAll(places, at => at.X), Array.ConvertAll(places, at => at.Y)];

    public int First(int set) => _first[set];

    public int End(int set) => _first[set + 1];

    public int Size(int set) => _first[set + 1] - _first[set];
}

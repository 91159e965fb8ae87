using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ToolchainBridge.Probe.Routing.Bounds;

/// <summary>
/// Lagrange multipliers. An edge pays the penalty of each of its vertices, and that of each vertex's gate to the
/// other's set, which is never negative. A tour pays its vertices' penalties twice and each of their gates at most
/// once, so it never pays more than the offset.
/// </summary>
internal sealed class LagrangeMultipliers(VertexSets vertices)
{
    /// <summary>
    /// How much of the last step is kept in the next, which damps the zigzag of plain subgradient steps.
    /// </summary>
    private const double Momentum = 0.7;

    private readonly (double Penalty, double Drift)[] _ofVertex = new (double, double)[vertices.Count];
    private readonly List<(int Vertex, double Penalty, double Drift)> _gates = [];
    private readonly Dictionary<(int Vertex, int Set), int> _gateOf = [];
    private readonly double[] _offsets = new double[vertices.Count];
    private readonly int[] _chosen = new int[vertices.SetCount];

    public Edge EdgeBetween(int from, int to, int cost) =>
        new(from, to, cost, Gate(from, vertices.SetOf[to]), Gate(to, vertices.SetOf[from]));

    public double OfVertex(int vertex) => _ofVertex[vertex].Penalty;

    public double Towards(int vertex, int set) =>
        _gateOf.TryGetValue((vertex, set), out var gate) ? _gates[gate].Penalty : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(in Edge edge) =>
        edge.Cost
        + OfVertex(edge.From)
        + OfVertex(edge.To)
        + _gates[edge.FromGate].Penalty
        + _gates[edge.ToGate].Penalty;

    /// <summary>The most that any tour pays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Offset()
    {
        for (var vertex = 0; vertex < vertices.Count; vertex++)
        {
            _offsets[vertex] = 2 * OfVertex(vertex);
        }

        foreach (var gate in _gates)
        {
            _offsets[gate.Vertex] += gate.Penalty;
        }

        var total = 0.0;
        for (var set = 0; set < vertices.SetCount; set++)
        {
            _chosen[set] = vertices.First(set);
            for (var vertex = vertices.First(set); vertex < vertices.End(set); vertex++)
            {
                _chosen[set] = _offsets[vertex] > _offsets[_chosen[set]] ? vertex : _chosen[set];
            }

            total += _offsets[_chosen[set]];
        }

        return total;
    }

    /// <summary>Raises what the tree uses, and lowers what the offset counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Adjust(Edge[] edges, List<int> tree, double step)
    {
        Offset();
        var gates = CollectionsMarshal.AsSpan(_gates);
        foreach (var number in tree)
        {
            _ofVertex[edges[number].From].Drift++;
            _ofVertex[edges[number].To].Drift++;
            gates[edges[number].FromGate].Drift++;
            gates[edges[number].ToGate].Drift++;
        }

        step *= 1 - Momentum;
        for (var vertex = 0; vertex < vertices.Count; vertex++)
        {
            var drift = _ofVertex[vertex].Drift - (_chosen[vertices.SetOf[vertex]] == vertex ? 2 : 0);
            _ofVertex[vertex] = (OfVertex(vertex) + (step * drift), Momentum * drift);
        }

        foreach (ref var gate in gates)
        {
            var drift = gate.Drift - (_chosen[vertices.SetOf[gate.Vertex]] == gate.Vertex ? 1 : 0);
            gate.Penalty = Math.Max(0, gate.Penalty + (step * drift));
            gate.Drift = Momentum * drift;
        }
    }

    private int Gate(int vertex, int set)
    {
        if (_gateOf.TryAdd((vertex, set), _gates.Count))
        {
            _gates.Add((vertex, 0, 0));
        }

        return _gateOf[(vertex, set)];
    }
}

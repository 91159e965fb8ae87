using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ToolchainBridge.Probe.Routing.Bounds;

/// <summary>
/// Lagrange multipliers. An edge pays the toll of each of its sites, and that of each site's gate to the other's set, which is never
/// negative. A tour pays its sites' tolls twice and each of their gates at most once, so it never pays more than the refund.
/// </summary>
internal sealed class Tolls(Sites sites)
{
    /// <summary>How much of the last step is kept in the next, which damps the zigzag of plain subgradient steps.</summary>
    private const double Momentum = 0.7;

    private readonly (double Toll, double Drift)[] _ofSite = new (double, double)[sites.Count];
    private readonly List<(int Site, double Toll, double Drift)> _gates = [];
    private readonly Dictionary<(int Site, int Set), int> _gateOf = [];
    private readonly double[] _refunds = new double[sites.Count];
    private readonly int[] _chosen = new int[sites.SetCount];

    public Edge EdgeBetween(int from, int to, int cost) => new(from, to, cost, Gate(from, sites.SetOf[to]), Gate(to, sites.SetOf[from]));

    public double OfSite(int site) => _ofSite[site].Toll;

    public double Towards(int site, int set) => _gateOf.TryGetValue((site, set), out var gate) ? _gates[gate].Toll : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOf(in Edge edge) =>
        edge.Cost + OfSite(edge.From) + OfSite(edge.To) + _gates[edge.FromGate].Toll + _gates[edge.ToGate].Toll;

    /// <summary>The most that any tour pays.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Refund()
    {
        for (var site = 0; site < sites.Count; site++)
        {
            _refunds[site] = 2 * OfSite(site);
        }

        foreach (var gate in _gates)
        {
            _refunds[gate.Site] += gate.Toll;
        }

        var total = 0.0;
        for (var set = 0; set < sites.SetCount; set++)
        {
            _chosen[set] = sites.First(set);
            for (var site = sites.First(set); site < sites.End(set); site++)
            {
                _chosen[set] = _refunds[site] > _refunds[_chosen[set]] ? site : _chosen[set];
            }

            total += _refunds[_chosen[set]];
        }

        return total;
    }

    /// <summary>Raises what the tree uses, and lowers what is refunded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Adjust(Edge[] edges, List<int> tree, double step)
    {
        Refund();
        var gates = CollectionsMarshal.AsSpan(_gates);
        foreach (var number in tree)
        {
            _ofSite[edges[number].From].Drift++;
            _ofSite[edges[number].To].Drift++;
            gates[edges[number].FromGate].Drift++;
            gates[edges[number].ToGate].Drift++;
        }

        step *= 1 - Momentum;
        for (var site = 0; site < sites.Count; site++)
        {
            var drift = _ofSite[site].Drift - (_chosen[sites.SetOf[site]] == site ? 2 : 0);
            _ofSite[site] = (OfSite(site) + (step * drift), Momentum * drift);
        }

        foreach (ref var gate in gates)
        {
            var drift = gate.Drift - (_chosen[sites.SetOf[gate.Site]] == gate.Site ? 1 : 0);
            (gate.Toll, gate.Drift) = (Math.Max(0, gate.Toll + (step * drift)), Momentum * drift);
        }
    }

    private int Gate(int site, int set)
    {
        if (_gateOf.TryAdd((site, set), _gates.Count))
        {
            _gates.Add((site, 0, 0));
        }

        return _gateOf[(site, set)];
    }
}

using System.Runtime.CompilerServices;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe.Routing.Metrics;
using ToolchainBridge.Probe.Routing.Search;

namespace ToolchainBridge.Probe.Routing.Annealing;

/// <summary>
/// Tries moves on a tour without changing it: stops are cut out, and each set is put back by whichever vertex now costs
/// least.
/// </summary>
internal sealed class RuinAndRecreate<TMetric>
    where TMetric : struct, IMetric
{
    /// <summary>
    /// A spot is tried again until a move passes, while its data are in the cache. On a large board that is most of the
    /// cost.
    /// </summary>
    private const int TriesPerSpot = 6;

    private const int ReconnectPercent = 60;
    private const int LeadPercent = 10;
    private const int MostOtherVertices = 12;
    private const int StopsPerVertex = 3;
    private const int OtherVertexNeighbours = 16;

    /// <summary>
    /// Each vertex's cost is raised at random by up to this much of the temperature, or a set would always choose
    /// alike.
    /// </summary>
    private const int NoisePercent = 80;

    private readonly VertexSets _vertices;
    private readonly NeighbourLists _neighbours;
    private readonly TMetric _metric;
    private readonly Tour _tour;
    private readonly TrialTour _trial;
    private readonly StringRemoval _removal;

    // The places to try for one set: the vertex at index i beside the stop at index i.
    private readonly int[] _stops = new int[512];
    private readonly (int Vertex, int Noise)[] _newcomers = new (int, int)[512];
    private SeededRandom _random = new(0);
    private long _work;

    public RuinAndRecreate(VertexSets vertices, NeighbourLists neighbours, TMetric metric, Tour tour)
    {
        _vertices = vertices;
        _neighbours = neighbours;
        _metric = metric;
        _tour = tour;
        _trial = new TrialTour(tour, neighbours.ClumpOf);
        _removal = new StringRemoval(vertices, neighbours, tour, _trial);
    }

    /// <summary>
    /// Lists those of a batch of moves that pass the annealing test. They depend on the tour and the arguments alone.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Propose(ulong seed, int count, double temperature, MoveList moves)
    {
        _trial.CatchUp();
        moves.Clear();
        _random = new SeededRandom(seed);
        _work = 0;
        for (int i = 0, spot = 0, triesLeft = 0; i < count; i++)
        {
            if (triesLeft == 0)
            {
                spot = _tour.Order[_random.Next(_tour.Order.Length)];
                triesLeft = TriesPerSpot;
            }

            _removal.Remove(spot, _metric, _random);
            var reconnects =
                _removal.Gaps.Length > 1
                && _vertices.SetCount - _removal.Removed.Length > 3
                && _random.Chance(ReconnectPercent);
            var cuts = reconnects ? Reconnection.Apply(_removal.Gaps, _trial, _metric) : default;
            var noise = (int)Math.Min(temperature * NoisePercent / 100, 1 << 28);
            var passes = Recreate(temperature * _random.Exponential(), noise);
            var delta = _trial.Delta;
            _trial.Reset(passes ? moves : null);
            triesLeft = moves.EndMove(delta, cuts) ? 0 : triesLeft - 1;
            _work += 30 + (8 * _removal.Removed.Length);
        }

        moves.Work = _work;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Recreate(double threshold, int noise)
    {
        _random.Shuffle(_removal.Removed);

        // Now and then the first set must take a vertex drawn at random, and the others may follow it to a new region.
        var leads = _random.Chance(LeadPercent);
        foreach (var (vertex, gap) in _removal.Removed)
        {
            // An insertion never shortens the tour.
            if (_trial.Delta > threshold)
            {
                return false;
            }

            var set = _vertices.SetOf[vertex];
            var places = leads
                ? ListPlaces(
                    _vertices.First(set) + _random.Next(_vertices.Size(set)),
                    start: 0,
                    noise: 0,
                    _removal.Gaps[gap]
                )
                : ListPlacesOfSet(vertex, noise, _removal.Gaps[gap]);
            InsertCheapest(places);
            leads = false;
        }

        return _trial.Delta <= threshold;
    }

    /// <summary>
    /// The vertex that the set had comes last. Of a large set, such as a ground net, only a sample is tried.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ListPlacesOfSet(int old, int noise, in RemovedString gap)
    {
        var set = _vertices.SetOf[old];
        var first = _vertices.First(set);
        var size = _vertices.Size(set);
        var count = 0;
        var tries = Math.Min(size - 1, MostOtherVertices);
        for (var i = 0; i < tries; i++)
        {
            var vertex = first + (tries == size - 1 ? i : _random.Next(size - 1));

            // Steps over the old vertex, with no branch.
            vertex += (old - vertex - 1) >>> 31;
            count = ListNeighbours(vertex, count, _random.Next(noise), _neighbours.Of(vertex)[..OtherVertexNeighbours]);
        }

        _work += 4 * tries;
        return ListPlaces(old, count, _random.Next(noise), gap);
    }

    /// <summary>The ends of the gap are the last resort, so that there is always a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListPlaces(int vertex, int start, int noise, in RemovedString gap)
    {
        var count = ListNeighbours(vertex, start, noise, _neighbours.Of(vertex));
        if (count == start)
        {
            _stops[count] = gap.Left;
            _stops[count + 1] = gap.Right;
            _newcomers[count] = _newcomers[count + 1] = (vertex, noise);
            count += 2;
        }

        return count;
    }

    /// <summary>
    /// Lists the nearest few stops. Whether a neighbour is on the tour cannot be predicted, so it is counted, not
    /// tested.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ListNeighbours(int vertex, int start, int noise, ReadOnlySpan<int> clumps)
    {
        var stopInClump = _trial.StopInClump;
        var stops = _stops;
        var count = start;
        foreach (var clump in clumps)
        {
            var stop = stopInClump[clump];
            stops[count] = stop;

            // Adds 1 if the clump has a stop, that is, unless the stop is -1.
            count += ~stop >>> 31;
        }

        for (var i = 0; i < StopsPerVertex; i++)
        {
            _newcomers[start + i] = (vertex, noise);
        }

        // Keeps at most StopsPerVertex of them, with no branch.
        var excess = count - start - StopsPerVertex;
        return count - (excess & ~(excess >> 31));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void InsertCheapest(int places)
    {
        var links = _trial.Links;
        var metric = _metric;
        var best = new Cheapest();
        for (var i = 0; i < places; i++)
        {
            var stop = _stops[i];
            var (newcomer, noise) = _newcomers[i];
            ref var link = ref links[stop];
            var toStop = metric.Cost(newcomer, stop) + noise;
            best.Offer(toStop + metric.Cost(newcomer, link.A) - link.CostA, 2 * i);
            best.Offer(toStop + metric.Cost(newcomer, link.B) - link.CostB, (2 * i) + 1);
        }

        var vertex = _newcomers[best.Candidate / 2].Vertex;
        var a = _stops[best.Candidate / 2];
        var (b, broken) = best.Candidate % 2 == 0 ? (links[a].A, links[a].CostA) : (links[a].B, links[a].CostB);
        var toA = metric.Cost(vertex, a);
        var toB = metric.Cost(vertex, b);
        _trial.Relink(a, b, vertex, toA);
        _trial.Relink(b, a, vertex, toB);
        _trial.Set(vertex, new TourLink(a, toA, b, toB));
        _trial.Delta += toA + toB - broken;
        _work += 8 + (2 * places);
    }
}

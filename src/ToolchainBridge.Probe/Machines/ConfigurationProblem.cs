using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;
using ToolchainBridge.Probe.Routing;
using ToolchainBridge.Probe.Routing.Metrics;

namespace ToolchainBridge.Probe.Machines;

/// <summary>
/// Poses the choice of one configuration for each measurement, and of their order, as a problem for the solvers.
/// </summary>
internal sealed class ConfigurationProblem
{
    /// <summary>Costs are scaled so that the longest move is about this, whatever the board and the machine.</summary>
    private const int FullScale = 1 << 24;

    private readonly ProbeConfiguration[] _configurations;
    private readonly int[] _setSizes;
    private readonly double _clearance;
    private readonly Point _scale;
    private readonly MoveCosts _moves;

    public ConfigurationProblem(
        IReadOnlyList<ProbeConfiguration[]> measurements,
        ProbeMachine machine,
        RouteMetric metric
    )
    {
        _configurations = [.. measurements.SelectMany(configurations => configurations)];
        _setSizes = [.. measurements.Select(configurations => configurations.Length)];
        _clearance = machine.Clearance;
        _moves = MoveCosts.Of(machine, metric);
        var speed = _moves.Speed;
        var ramp = _moves.Ramp;
        var box = Box.Around(
            _configurations.SelectMany(configuration => new[] { configuration.Left, configuration.Right })
        );
        var longest = Math.Max(
            Ramped.AxisTime((box.Width + _clearance) / speed.X, ramp.X),
            Ramped.AxisTime((box.Height + _clearance) / speed.Y, ramp.Y)
        );
        var unit = FullScale / longest;
        _scale = new Point(unit / speed.X, unit / speed.Y);
        Problem = metric switch
        {
            RouteMetric.Euclidean => ForProbes(default(Euclidean)),
            _ when ramp == default => ForProbes(default(MaximumAxis)),
            _ => ForProbes(new Ramped(unit * ramp.X, unit * ramp.Y)),
        };
    }

    /// <summary>Its vertices are the configurations, in the order in which they were given.</summary>
    public IRouteProblem Problem { get; }

    /// <summary>A configuration of each measurement, in visiting order.</summary>
    public ProbeConfiguration[] Solve(RouteRequest request)
    {
        var tour = request.Cache?.Answer(CacheQuestion(request), () => Problem.Solve(request))
            ?? Problem.Solve(request);
        return Array.ConvertAll(tour, vertex => _configurations[vertex]);
    }

    private TourQuestion CacheQuestion(RouteRequest request) =>
        new(
            _setSizes,
            Array.ConvertAll(_configurations, configuration => configuration.Side),
            [
                .. _configurations.SelectMany(configuration =>
                    new[] { configuration.Left.X, configuration.Left.Y, configuration.Right.X, configuration.Right.Y }
                ),
            ],
            _moves,
            request.Method,
            request.Effort,
            request.Seed
        );

    private IRouteProblem ForProbes<TMove>(TMove move)
        where TMove : struct, IMoveCost
    {
        var left = Array.ConvertAll(_configurations, configuration => Scaled(configuration.Left));
        if (_configurations.All(configuration => configuration.Left == configuration.Right))
        {
            return ForSides(new OneProbe<TMove>(left, move), VertexSets.AxesOf(left));
        }

        var right = Array.ConvertAll(_configurations, configuration => Scaled(configuration.Right));
        var spacing = Array.ConvertAll(_configurations, configuration => configuration.Spacing(_clearance));
        var clearance = _clearance * _scale.X;
        var metric = new TwoProbes<TMove>(
            [.. left.Zip(right)],
            move,
            clearance + 1,
            spacing,
            2 * move.Of(clearance, 0)
        );
        return ForSides(metric, [.. VertexSets.AxesOf(left), .. VertexSets.AxesOf(right)]);
    }

    private IRouteProblem ForSides<TMetric>(TMetric metric, double[][] axes)
        where TMetric : struct, IMetric
    {
        var isBottom = Array.ConvertAll(_configurations, configuration => configuration.Side == Sides.Bottom);
        if (isBottom.Distinct().Count() < 2)
        {
            return new RouteProblem<TMetric>(new VertexSets(_setSizes, axes), metric);
        }

        // A further axis puts the sides far apart, so that a vertex's nearest neighbours are on its own side.
        var sideAxis = Array.ConvertAll(isBottom, bottom => bottom ? 2.0 * FullScale : 0);
        var vertices = new VertexSets(_setSizes, [.. axes, sideAxis]);
        return new RouteProblem<TwoSides<TMetric>>(vertices, new TwoSides<TMetric>(metric, isBottom, FullScale));
    }

    private Point Scaled(Point place) => new(place.X * _scale.X, place.Y * _scale.Y);

    /// <summary>All that a tour depends on: where the probes may stand, and never which net or pad is there.</summary>
    private sealed record TourQuestion(
        int[] SetSizes,
        Sides[] Sides,
        double[] Places,
        MoveCosts Moves,
        RouteMethod Method,
        RouteEffort Effort,
        int Seed
    );
}

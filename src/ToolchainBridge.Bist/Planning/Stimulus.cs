using ToolchainBridge.Bist.Activity;
using ToolchainBridge.Bist.Generators;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Planning;

/// <summary>
/// The generators of all parts, and what they send. Lines that a profile names follow it; the rest are flat.
/// </summary>
internal sealed class Stimulus
{
    // Idle turns between the last hold and the first driver, in which a memory that was selected releases its bus.
    private const int GuardTurns = 16;

    private readonly List<(TestedPath Path, LineTrace Trace, double Wanted, bool IsAssumed)> _lines = [];
    private readonly BistInput _input;
    private readonly GeneratorRequest _request;

    private Stimulus(BistInput input, BistSettings settings)
    {
        _input = input;
        _request = new GeneratorRequest(settings.Gates, settings.FlipFlops, settings.Cycles);
    }

    /// <summary>In order of turn, which for each part is the order of its generator's lines.</summary>
    public IReadOnlyList<DrivenLine> Lines { get; private set; } = [];

    public Dictionary<string, PatternGenerator> Generators { get; } = [];

    public int Turns => Lines[^1].Turn + 1;

    public SwitchingPeak Switching { get; private set; } = new(0, null);

    public PairError? BetweenSegments { get; private set; }

    public static Stimulus Design(
        BistInput input,
        NodeSorter nodes,
        BistSettings settings,
        ComponentLibrary library,
        List<Finding> findings,
        CancellationToken cancellation
    )
    {
        var stimulus = new Stimulus(input, settings);
        var limit = input.BoardLimit(nodes.Paths.Count);
        var matches = ActivityMap.Match(input, nodes.Paths, findings);
        if (input.Activity is { } profile)
        {
            stimulus.AddProfiled(profile, matches, library, cancellation);
        }

        var rest = nodes
            .Paths.ExceptBy(matches.Select(match => match.Path.Driver), path => path.Driver)
            .OrderBy(path => path.Driver.Part, StringComparer.Ordinal)
            .ToList();
        if (rest.Count > 0)
        {
            var switching = stimulus.AddFlat(rest, limit, cancellation);
            findings.Add(Assumed(rest, isAll: matches.Count == 0, switching, limit));
        }

        stimulus.AssignTurns(firstTurn: nodes.Holders.Count + GuardTurns);

        // The walking patterns switch one line at a time.
        stimulus.Switching = new SwitchingPeak(Math.Max(1, stimulus.MostSwitching()), limit);
        return stimulus;
    }

    private void AssignTurns(int firstTurn)
    {
        List<DrivenLine> lines = [];
        foreach (var (path, trace, wanted, isAssumed) in _lines)
        {
            var activity = new LineActivity(
                ActivityMeter.Round(wanted),
                ActivityMeter.Round(trace.Switching),
                isAssumed
            );
            lines.Add(new DrivenLine(path, firstTurn + lines.Count, trace, activity));
        }

        Lines = lines;
    }

    private void AddProfiled(
        ActivityProfile profile,
        List<(TestedPath Path, int Line)> matches,
        ComponentLibrary library,
        CancellationToken cancellation
    )
    {
        List<(int Line, int Segment)> placed = [];
        foreach (var part in matches.GroupBy(match => match.Path.Driver.Part))
        {
            var first = placed is [.., var last] ? last.Segment + 1 : 0;
            var own = ActivityMeter.Select(profile, [.. part.Select(match => match.Line)]);
            var request = _request with { FirstSegment = first };
            var generator = _input.Cache.Generator(own, request, () =>
                GeneratorDesigner.Design(own, request, library, cancellation)
            );
            Generators[part.Key] = generator;
            var traces = CircuitSimulator.Run(generator.Circuit, _request.Cycles, cancellation);
            _lines.AddRange(
                part.Zip(traces, (match, trace) => (match.Path, trace, profile.Switching[match.Line], false))
            );
            placed.AddRange(part.Select((match, index) => (match.Line, first + (index / Segment.Size))));
        }

        var all = ActivityMeter.Select(profile, [.. placed.Select(each => each.Line)]);
        BetweenSegments = ActivityMeter.BetweenSegments(all, [.. _lines.Select(line => line.Trace)], line =>
            placed[line].Segment
        );
    }

    /// <summary>
    /// Gives the flat lines whatever room under the limits the profiled ones leave, and returns how often they switch.
    /// </summary>
    private double AddFlat(List<TestedPath> paths, int limit, CancellationToken cancellation)
    {
        var driven = _lines.Select(line => line.Path).Concat(paths).CountBy(path => path.Driver.Part);
        var profiled = _lines.ToLookup(line => line.Path.Driver.Part, line => line.Trace);
        var room = driven.ToDictionary(
            part => part.Key,
            part =>
                Room(
                    _input.PartLimit(part.Key, part.Value) ?? int.MaxValue,
                    ActivityMeter.MostSwitching([.. profiled[part.Key]])
                )
        );
        var flat = new FlatGenerator(
            paths.Select(path => path.Driver.Part),
            Room(limit, MostSwitching()),
            part => room[part],
            _request.Degree
        );
        foreach (var part in paths.GroupBy(path => path.Driver.Part))
        {
            var logic = flat.For(part.Key);
            var traces = CircuitSimulator.Run(logic.Circuit, _request.Cycles, cancellation);
            _lines.AddRange(part.Zip(traces, (path, trace) => (path, trace, flat.Switching, true)));
            Generators[part.Key] = Append(
                Generators.GetValueOrDefault(part.Key) ?? new PatternGenerator(0, 0, [], []),
                logic
            );
        }

        return flat.Switching;

        static int Room(int most, int taken) => Math.Max(1, most - taken);
    }

    private int MostSwitching() => ActivityMeter.MostSwitching([.. _lines.Select(line => line.Trace)]);

    private static PatternGenerator Append(PatternGenerator generator, GeneratorLogic logic)
    {
        var builder = new CircuitBuilder();
        builder.Add(generator.Circuit);
        builder.Add(logic.Circuit);
        var circuit = builder.Build();
        return new(
            generator.Gates + logic.Gates,
            circuit.FlipFlops.Count,
            [.. generator.Sections, .. logic.Sections],
            generator.Candidates
        )
        {
            Circuit = circuit,
        };
    }

    private static Finding Assumed(List<TestedPath> paths, bool isAll, double switching, int limit)
    {
        var nets = isAll ? "the nets" : Prose.List(paths.Select(path => path.Node.Nets[0]));
        var message =
            $"No activity is given for {nets}, so BIST uses a flat profile "
            + $"for the switching limit of {limit}. "
            + $"Each net switches once in {(int)(1 / switching)} cycles on average.";
        return new Finding(Severity.Info, "bist.flat-profile", message)
        {
            Remedy = "To imitate the real bus, name a switching profile or a VCD dump in bist.activity.",
        };
    }
}

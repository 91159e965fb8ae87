using ToolchainBridge.Bist.Planning;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>Puts what each part saw together into the faults of the board.</summary>
internal sealed class FaultFinder(BistPlan plan, List<SignatureReading> readings)
{
    private readonly ILookup<int?, BistNet> _nets = plan.Nets.ToLookup(net => net.Turn);
    private readonly ILookup<string, SignatureReading> _readingsOf = readings.ToLookup(reading => reading.Part.Part);
    private readonly ILookup<int, (BistPart Part, SignatureInput Input)> _inputs = plan
        .Parts.SelectMany(part => part.Misr?.Inputs ?? [], (part, input) => (part, input))
        .ToLookup(each => each.input.Turn);

    public List<Fault> Find()
    {
        var walking = Locate(step => step.Mode == BistMode.Catastrophic);
        List<int> suspected = [.. walking.Where(suspect => suspect.Error is not null).SelectMany(Turns).Distinct()];
        List<Symptom> symptoms = [.. walking.Select(new FaultMatcher(plan, new WalkingSignatures(plan.Turns), suspected).Match)];

        // What the walking patterns explain fails the later steps too. The global generator, with all its cuts, tells most.
        foreach (var generator in plan.Steps.Select(FirstGenerator).Distinct())
        {
            var known = symptoms.SelectMany(symptom => Pins(symptom.Seen)).ToHashSet();
            var fresh = Locate(step => step.Mode == BistMode.Performance && FirstGenerator(step) == generator)
                .Where(suspect => !Pins(suspect).Any(known.Contains));
            symptoms.AddRange(fresh.Select(Performance));
        }

        // An error runs on down a global MISR, so only the first part that shows it counts.
        if (symptoms.Count == 0 && readings.Find(reading => reading.Fails) is { } first)
        {
            symptoms.Add(Performance(new SuspectInputs(first.Part, first.Part.Misr!.Inputs, null)));
        }

        return [.. symptoms.GroupBy(symptom => (symptom.Kind, string.Join(' ', symptom.Turns))).Select(same => Describe([.. same]))];
    }

    private static IEnumerable<int> Turns(SuspectInputs suspect) => suspect.Inputs.Select(input => input.Turn).Order();

    private static IEnumerable<string> Pins(SuspectInputs suspect) => suspect.Inputs.Select(input => $"{suspect.Part.Part}.{input.Pin}");

    private static string? FirstGenerator(BistStep step) => Schedule.LocalGenerators(step) is [var first, ..] ? first : null;

    private static Symptom Performance(SuspectInputs suspect) => new(FaultKind.Performance, [.. Turns(suspect)], suspect);

    private List<SuspectInputs> Locate(Func<BistStep, bool> isInSeries) =>
        [
            .. readings
                .Where(reading => !reading.Step.GlobalMisr && isInSeries(reading.Step))
                .GroupBy(reading => reading.Part.Part)
                .SelectMany(part => GroupLocator.Locate([.. part])),
        ];

    private Fault Describe(List<Symptom> same)
    {
        var (kind, turns, _) = same[0];
        var nodes = turns.Select(turn => _nets[turn].First()).ToList();
        var names = nodes.ConvertAll(net => net.Name);
        var failing = same.SelectMany(symptom => Pins(symptom.Seen)).Distinct().ToList();
        var (subject, at) = (names is [var one] ? one : $"At least one of {Phrases.List(names)}", Phrases.List(failing));
        var sound = kind is FaultKind.StuckLow or FaultKind.StuckHigh or FaultKind.Unexplained && nodes is [var node] ? Sound(node) : [];
        sound = [.. sound.Except(failing)];
        var message = kind switch
        {
            _ when sound.Count > 0 => $"{subject} reaches {Phrases.List(sound)} but not {at}.",
            FaultKind.StuckLow or FaultKind.StuckHigh =>
                $"{subject} is stuck {(kind == FaultKind.StuckLow ? "low" : "high")}, or open between {nodes[0].Driver} and {at}.",
            FaultKind.Delay => $"{subject} reaches {at} a clock cycle late.",
            FaultKind.Dominant => $"{names[0]} and {names[1]} are shorted, and {names[0]} wins.",
            FaultKind.WiredAnd or FaultKind.WiredOr =>
                $"{names[0]} and {names[1]} are shorted, and {(kind == FaultKind.WiredAnd ? "low" : "high")} wins.",
            FaultKind.Performance => $"{subject} reads wrongly at {at} while the bus switches as in use.{Aggressors(same)}",
            _ => $"{subject} reads wrongly at {at}.",
        };
        List<string> pins = sound.Count > 0 ? failing : [.. nodes.Select(net => net.Driver!), .. failing];
        return new Fault(
            sound.Count > 0 ? FaultKind.Open : kind,
            [.. turns.SelectMany(turn => _nets[turn]).Select(net => net.Name)],
            pins,
            message
        );
    }

    /// <summary>The receivers that a node is proved to reach: the half that it feeds passed a walking step.</summary>
    private List<string> Sound(BistNet node)
    {
        return
        [
            .. _inputs[node.Turn!.Value].Where(each => Passed(each.Part, each.Input)).Select(each => $"{each.Part.Part}.{each.Input.Pin}"),
        ];

        bool Passed(BistPart part, SignatureInput input) =>
            _readingsOf[part.Part]
                .Where(reading => reading.Step.Mode == BistMode.Catastrophic)
                .Any(reading => reading.Half(new Misr(part.Misr!).HalfOf(input.Code, reading.Step.Cut)) == 0);
    }

    /// <summary>Incremental performance testing (Pendurkar, section 7.1): whose switching is enough to bring the fault out.</summary>
    private string Aggressors(List<Symptom> same)
    {
        var victims = same.Select(symptom => symptom.Seen.Part).DistinctBy(part => part.Part).ToList();
        var alone = victims
            .SelectMany(part => _readingsOf[part.Part])
            .Where(reading => !reading.Step.GlobalMisr && FirstGenerator(reading.Step) is not null)
            .ToList();
        var failed = alone.Where(reading => reading.Fails).Select(reading => reading.Step).DistinctBy(step => step.Number).ToList();
        if (failed.Count == 0)
        {
            return alone.Count > 0 ? " No one part's outputs are enough to cause it." : "";
        }

        var near = victims
            .SelectMany(part => part.Misr!.Inputs)
            .Select(input => _nets[input.Turn].First().Driver!)
            .Select(pin => pin[..Math.Max(0, pin.LastIndexOf('.'))])
            .Concat(victims.Select(part => part.Part))
            .ToHashSet();
        return $" The outputs of {string.Join(" or ", failed.OrderBy(step => step.Number).Select(Name))} alone are enough to cause it.";

        string Name(BistStep step) =>
            step.LocalGenerator
            ?? (
                step.GeneratorGroup!.Where(near.Contains).ToList() is [_, ..] likely
                    ? $"the parts of step {step.Number} (most likely {Phrases.List(likely)})"
                    : $"the parts of step {step.Number}"
            );
    }
}

using ToolchainBridge.Bist.Planning;
using ToolchainBridge.Bist.Signatures;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Diagnosis;

namespace ToolchainBridge.Bist.Diagnosis;

/// <summary>Combines the symptoms that each part saw into the board's faults.</summary>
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
        var matcher = new FaultMatcher(plan, new WalkingSignatures(plan.Turns), suspected);
        var symptoms = walking.ConvertAll(matcher.Match);

        // A fault that the walking patterns found fails the later steps too, so only new pins count there. The global
        // generator comes first, because it is run under every cut.
        foreach (var generator in plan.Steps.Select(FirstGenerator).Distinct())
        {
            var known = symptoms.SelectMany(symptom => Pins(symptom.Seen)).ToHashSet();
            var fresh = Locate(step => step.Mode == BistMode.Performance && FirstGenerator(step) == generator)
                .Where(suspect => !Pins(suspect).Any(known.Contains));
            symptoms.AddRange(fresh.Select(Performance));
        }

        // An error is carried along a global MISR, so only the first part that shows it counts.
        if (symptoms.Count == 0 && readings.Find(reading => reading.Fails) is { } first)
        {
            symptoms.Add(Performance(new SuspectInputs(first.Part, first.Part.Misr!.Inputs, null)));
        }

        var byFault = symptoms.GroupBy(symptom => (symptom.Kind, string.Join(' ', symptom.Turns)));
        return [.. byFault.Select(same => Describe([.. same]))];
    }

    private static IEnumerable<int> Turns(SuspectInputs suspect) => suspect.Inputs.Select(input => input.Turn).Order();

    private static IEnumerable<string> Pins(SuspectInputs suspect) =>
        suspect.Inputs.Select(input => $"{suspect.Part.Part}.{input.Pin}");

    private static string? FirstGenerator(BistStep step) =>
        Schedule.LocalGenerators(step) is [var first, ..] ? first : null;

    private static Symptom Performance(SuspectInputs suspect) =>
        new(FaultKind.Performance, [.. Turns(suspect)], suspect);

    private List<SuspectInputs> Locate(Func<BistStep, bool> isInSeries) =>
        [
            .. readings
                .Where(reading => !reading.Step.GlobalMisr && isInSeries(reading.Step))
                .GroupBy(reading => reading.Part.Part)
                .SelectMany(part => GroupLocator.Locate([.. part])),
        ];

    /// <param name="same">The symptoms of one fault, as each part saw it.</param>
    private Fault Describe(List<Symptom> same)
    {
        var (kind, turns, _) = same[0];
        var nodes = turns.Select(turn => _nets[turn].First()).ToList();
        var allNets = turns.SelectMany(turn => _nets[turn]).Select(net => net.Name).ToList();
        var failingPins = same.SelectMany(symptom => Pins(symptom.Seen)).Distinct().ToList();
        var at = Prose.List(failingPins);

        // A net that seems stuck at some receivers, but reaches others, is open between them.
        if (kind is FaultKind.StuckLow or FaultKind.StuckHigh or FaultKind.Unexplained && nodes is [var node])
        {
            var goodPins = ReceiversReached(node).Except(failingPins).ToList();
            if (goodPins.Count > 0)
            {
                return new Fault(
                    FaultKind.Open,
                    allNets,
                    failingPins,
                    $"{node.Name} reaches {Prose.List(goodPins)} but not {at}."
                );
            }
        }

        var names = nodes.ConvertAll(net => net.Name);
        var subject = names is [var one] ? one : $"At least one of {Prose.List(names)}";
        var message = kind switch
        {
            FaultKind.StuckLow or FaultKind.StuckHigh =>
                $"{subject} is stuck {Phrases.Level(kind == FaultKind.StuckHigh)}, "
                    + $"or open between {nodes[0].Driver} and {at}.",
            FaultKind.Delay => $"{subject} reaches {at} a clock cycle late.",
            FaultKind.Dominant => $"{names[0]} and {names[1]} are shorted, and {names[0]} wins.",
            FaultKind.WiredAnd => $"{names[0]} and {names[1]} are shorted, and the low level wins.",
            FaultKind.WiredOr => $"{names[0]} and {names[1]} are shorted, and the high level wins.",
            FaultKind.Performance =>
                $"{subject} is read wrongly at {at} while many nets switch at speed.{Aggressors(same)}",
            _ => $"{subject} is read wrongly at {at}.",
        };
        return new Fault(kind, allNets, [.. nodes.Select(net => net.Driver!), .. failingPins], message);
    }

    /// <summary>
    /// The receivers that a node certainly reaches, because the half that each feeds passed a walking step.
    /// </summary>
    private IEnumerable<string> ReceiversReached(BistNet node)
    {
        foreach (var (part, input) in _inputs[node.Turn!.Value])
        {
            var misr = new Misr(part.Misr!);
            var walkingReadings = _readingsOf[part.Part].Where(reading => reading.Step.Mode == BistMode.Catastrophic);
            if (walkingReadings.Any(reading => reading.Half(misr.HalfOf(input.Code, reading.Step.Cut)) == 0))
            {
                yield return $"{part.Part}.{input.Pin}";
            }
        }
    }

    /// <summary>
    /// A sentence that says which part's switching is enough to cause the fault, or nothing if those steps were not
    /// played. This is Pendurkar's incremental performance testing (section 7.1).
    /// </summary>
    private string Aggressors(List<Symptom> same)
    {
        var victims = same.Select(symptom => symptom.Seen.Part).DistinctBy(part => part.Part).ToList();
        var localReadings = victims
            .SelectMany(part => _readingsOf[part.Part])
            .Where(reading => !reading.Step.GlobalMisr && FirstGenerator(reading.Step) is not null)
            .ToList();
        var failedSteps = localReadings
            .Where(reading => reading.Fails)
            .Select(reading => reading.Step)
            .DistinctBy(step => step.Number)
            .OrderBy(step => step.Number)
            .ToList();
        if (failedSteps.Count == 0)
        {
            return localReadings.Count > 0 ? " No single part's outputs are enough to cause it." : "";
        }

        var neighbours = victims.SelectMany(PartsSendingTo).Concat(victims.Select(part => part.Part)).ToHashSet();
        var aggressors = failedSteps.Select(step => DescribeGenerators(step, neighbours));
        return $" The outputs of {string.Join(" or ", aggressors)} alone are enough to cause it.";
    }

    private IEnumerable<string> PartsSendingTo(BistPart receiver)
    {
        var drivingPins = receiver.Misr!.Inputs.Select(input => _nets[input.Turn].First().Driver!);
        return drivingPins.Select(pin => pin[..Math.Max(0, pin.LastIndexOf('.'))]);
    }

    private static string DescribeGenerators(BistStep step, HashSet<string> neighbours)
    {
        if (step.LocalGenerator is { } part)
        {
            return part;
        }

        var likely = step.GeneratorGroup!.Where(neighbours.Contains).ToList();
        return likely.Count > 0
            ? $"the parts of step {step.Number} (most likely {Prose.List(likely)})"
            : $"the parts of step {step.Number}";
    }
}

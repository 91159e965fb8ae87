using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.NextSteps;

/// <summary>
/// The steps of giving an unknown part a model. Their gains are estimates, since only the model can say what the part
/// is.
/// </summary>
internal sealed class ModelSteps(BoardWiring wiring, ScanPlan plan, ScanReach reach)
{
    private const int MostSteps = 8;
    private const string HowTo =
        "Name a model of the library under scan.models, or write one and keep it beside the design.";

    private readonly HashSet<(string Part, string Pin)> _unproved =
    [
        .. plan.Joints.Where(joint => !joint.IsProved).Select(joint => (joint.Part, joint.Pin)),
    ];

    public IEnumerable<NextStep> All() =>
        plan
            .UnknownParts.Where(IsChip)
            .Select(part => MayGetATest(part) ? ForATestOfItsOwn(part) : ForItsOutputs(part))
            .OrderByDescending(step => step.Joints)
            .Take(MostSteps);

    private static string NameOf(UnknownPart part) => part.Value.Length > 0 ? $"{part.Part} ({part.Value})" : part.Part;

    private static NextStep ForItsOutputs(UnknownPart part) =>
        new(
            StepKinds.Model,
            [part.Part],
            $"Give {NameOf(part)} a model.",
            $"A model says which pins of {part.Part} can drive and what turns them off, "
                + $"so the tests can use its other nets. {HowTo}",
            Joints: 0,
            part.BlockedNets,
            IsEstimate: true
        );

    private static bool HasPinNames(Part part) => part.Pins.Any(pin => pin.Function.Any(char.IsLetter));

    private NextStep ForATestOfItsOwn(UnknownPart part) =>
        new(
            StepKinds.Model,
            [part.Part],
            $"If {NameOf(part)} is a memory, an I2C part or logic, give it a model.",
            $"Scan pins reach all the signals of {part.Part}, so a part test could work it. {HowTo}",
            reach.SignalsOf(part.Part).Where(reach.Reaches).Sum(node => UnprovedJointsTo(part.Part, node)),
            part.BlockedNets,
            IsEstimate: true
        );

    /// <summary>A socket, or a part with no supply, needs no model: calling it quiet is enough.</summary>
    private bool IsChip(UnknownPart part) =>
        wiring.Parts[part.Part].Kind == PartKind.Chip && wiring.SuppliesOf(part.Part).Any(supply => !supply.IsGround);

    /// <summary>
    /// A test must reach every signal of a part, and a processor or a UART has some that lead elsewhere. A memory or an
    /// I2C part with named pins would have been recognised by those names.
    /// </summary>
    private bool MayGetATest(UnknownPart part) =>
        wiring.Parts.FamilyOf(part.Part) is null
        && !HasPinNames(wiring.Part(part.Part))
        && reach.SignalsOf(part.Part).All(node => reach.Reaches(node) || IsOnlyPulled(node, part.Part));

    private bool IsOnlyPulled(Node node, string part) =>
        node.Pins.TrueForAll(pin => pin.Part == part || wiring.KindOf(pin) is PartKind.Resistor or PartKind.Capacitor);

    /// <summary>Those of the part itself, of the scan pins, and of the series parts between them.</summary>
    private int UnprovedJointsTo(string part, Node node)
    {
        var ends = node.Pins.Where(pin => pin.Part == part || reach.IsScanPin(pin));
        var between = node.Series.SelectMany(series => new[] { series.From, series.To });
        return ends.Union(between).Count(pin => _unproved.Contains((pin.Part, pin.Number)));
    }
}

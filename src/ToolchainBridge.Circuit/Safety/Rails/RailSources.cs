using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Safety.Hazards;
using ToolchainBridge.Circuit.Safety.Passes;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Safety.Rails;

/// <summary>Finds what feeds a supply, and whether the test has a hand in that.</summary>
internal sealed class RailSources(TestScope scope)
{
    /// <summary>Regulators and switches in a row.</summary>
    private const int MostStages = 4;

    /// <summary>A header this small, with another rail on it, is for a jumper that chooses the voltage.</summary>
    private const int LargestJumperBlock = 8;

    private readonly EnableCircuits _enables = new(scope);

    private BoardWiring Wiring => scope.Wiring;

    /// <summary>
    /// Whether a rail is on, and the nodes of the test that decide it. With none of those, the board looks after
    /// itself.
    /// </summary>
    public (bool? IsOn, List<Node> Controllers) StateOf(Node rail, int stages = MostStages)
    {
        var nodes = Joined(rail);
        var sources = (stages == 0 ? [] : nodes.SelectMany(node => node.Pins))
            .Where(Feeds)
            .DistinctBy(pin => pin.Part)
            .Select(pin => StateOf(pin, nodes, stages - 1))
            .ToList();
        return sources.Count == 0 || sources.Exists(source => source.Controllers.Count == 0)
            ? (true, [])
            : (
                Ternary.Or(sources.Select(source => source.IsOn)),
                [.. sources.SelectMany(source => source.Controllers).Distinct()]
            );
    }

    /// <summary>Whether a rail is sure to be on while the chain answers.</summary>
    public bool IsOn(Node rail, IEnumerable<ScanDevice> devices)
    {
        var (isOn, controllers) = StateOf(rail);
        return isOn == true
            || devices.Any(device => scope.Tested.Parts.Contains(device.Part) && IsVital(controllers, device));
    }

    /// <summary>
    /// Whether these nodes switch a device's core supply too, and so must be at their working level for it to answer at
    /// all.
    /// </summary>
    public bool IsVital(List<Node> controllers, ScanDevice device) =>
        controllers.Count > 0
        && !controllers.Except(CoreRails(device).SelectMany(rail => StateOf(rail).Controllers)).Any();

    /// <summary>The supplies of a device other than those of its I/O banks.</summary>
    public IEnumerable<Node> CoreRails(ScanDevice device) =>
        device
            .Pins.Keys.Where(port => SupplyFinder.IsSupplyPort(device.Bsdl, port) && !SupplyNames.IsOutputRail(port))
            .Select(port => Wiring.NodeOf(device, port))
            .OfType<Node>()
            .Where(node => node.Supply?.IsGround == false)
            .Distinct();

    /// <summary>
    /// Whether a rail serves only these pins, and nothing on the board feeds it, as with a bank that a mezzanine
    /// powers.
    /// </summary>
    public bool IsUnfed(Node rail, Func<Pin, bool> isBankSupply) =>
        Joined(rail)
            .SelectMany(node => node.Pins)
            .All(pin =>
                isBankSupply(pin)
                || Wiring.KindOf(pin) switch
                {
                    PartKind.Connector => Wiring.Part(pin.Part).Pins.Count > LargestJumperBlock
                        || Wiring.SuppliesOf(pin.Part).Count(other => !other.IsGround) < 2,
                    PartKind.Capacitor or PartKind.Wire or PartKind.Link or PartKind.Led or PartKind.EsdArray => true,
                    PartKind.Resistor => !Wiring.ObscureArrays.Contains(pin.Part),
                    _ => false,
                }
            );

    /// <summary>The rail with the nodes that ferrites, inductors, links and shunts join to it.</summary>
    private List<Node> Joined(Node rail)
    {
        List<Node> nodes = [rail];
        for (var next = 0; next < nodes.Count; next++)
        {
            var beyond = nodes[next]
                .Pins.Select(pin => Wiring.Parts[pin.Part])
                .Where(Conductors.JoinsRails)
                .SelectMany(part => part.Part.Pins);
            nodes.AddRange([
                .. beyond
                    .Select(pin => Wiring.NodeOf(pin.Net))
                    .OfType<Node>()
                    .Where(node => node.Supply?.IsGround != true)
                    .Except(nodes),
            ]);
        }

        return nodes;
    }

    private bool Feeds(Pin pin)
    {
        var part = Wiring.Parts[pin.Part];
        var stem = Wiring.RoleOf(pin)?.Stem;
        return part.Kind switch
        {
            _ when Wiring.Parts.IsScanDevice(pin.Part) => false,
            PartKind.Regulator or PartKind.LoadSwitch => stem == Stem.Vout
                || (stem is null && pin.Type is not (PinType.PowerIn or PinType.Input)),
            PartKind.Transistor => stem is null or Stem.D or Stem.C
                && Wiring.SuppliesOf(pin.Part).Count(rail => !rail.IsGround) > 1,
            PartKind.Chip => pin.Type == PinType.PowerOut
                || (pin.Type == PinType.Output && Wiring.NodeOf(pin.Net)!.Tie is not null),
            _ => false,
        };
    }

    private (bool? IsOn, List<Node> Controllers) StateOf(Pin output, List<Node> fed, int stages)
    {
        var part = Wiring.Parts[output.Part];
        var inputs = part
            .Part.Pins.Where(pin => part.RoleOf(pin)?.Stem is Stem.Vin or Stem.S or Stem.E)
            .Select(pin => Wiring.NodeOf(pin.Net))
            .OfType<Node>()
            .Except(fed)
            .Select(input => StateOf(input, stages));
        var conditions = Enables(part, output)
            .Concat(inputs)
            .Where(condition => condition.Controllers.Count > 0)
            .ToList();
        return (
            Ternary.And(conditions.Select(condition => condition.IsOn)),
            [.. conditions.SelectMany(condition => condition.Controllers)]
        );
    }

    private IEnumerable<(bool? IsOn, List<Node> Controllers)> Enables(RecognisedPart part, Pin output)
    {
        if (part.Kind == PartKind.Transistor)
        {
            return Transistor
                .AllOf(part)
                .Where(transistor => transistor.Pins.Contains(output))
                .Select(transistor =>
                    (_enables.IsOn(transistor), transistor.Pins.SelectMany(_enables.Controllers).ToList())
                );
        }

        var unit = part.RoleOf(output)?.Unit;
        var modelled = part.Pins(Stem.En, unit)
            .Select(enable => (_enables.LevelAt(enable.Pin) ^ enable.Role.IsLow, _enables.Controllers(enable.Pin)));
        var named = part
            .Part.Pins.Where(pin => part.RoleOf(pin) is null && LooksLikeEnable(pin))
            .Select(pin => ((bool?)null, _enables.Controllers(pin)));
        return modelled.Concat(named);
    }

    private static bool LooksLikeEnable(Pin pin) =>
        pin.Type is PinType.Input or PinType.Unknown or PinType.Passive
        && (
            ControlNames.Of(pin)?.Kind is ControlKind.Enable or ControlKind.Select
            || (SignalName.IsNamed(pin) && HazardNames.IsShutdown(pin.Function))
        );
}

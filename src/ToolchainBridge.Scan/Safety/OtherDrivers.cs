using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Nets;

namespace ToolchainBridge.Scan.Safety;

/// <summary>Tells which pins outside the test's control may drive while it runs.</summary>
internal sealed class OtherDrivers(Wiring wiring, PartRoles roles, TestedParts tested)
{
    private readonly Dictionary<string, HashSet<Pin>> _alwaysOn = [];

    /// <summary>Parts that the test itself selects, at the user's word: they are no longer quiet.</summary>
    public HashSet<string> Selected { get; } = [];

    /// <summary>The pins that may drive a node. The far end of a declared link only repeats the test's own level.</summary>
    public IEnumerable<Pin> On(Node node) =>
        node.Pins.Where(pin =>
            CanDrive(pin) && !IsSilenced(pin) && !node.Joints.Any(joint => joint.IsOneWay && (joint.From == pin || joint.To == pin))
        );

    /// <summary>Whether a pin could drive if its part were not quiet.</summary>
    public bool CanDrive(Pin pin) =>
        !tested.Governs(pin)
        && (wiring.KindOf(pin), pin.Type) switch
        {
            (PartKind.Connector, _) or (_, PinType.Input) => false,

            // Symbols call a transistor's channel passive, yet it can pull a net to a supply.
            (PartKind.Transistor, PinType.Passive) => !pin.Function.StartsWith('G') && !pin.Function.StartsWith('B'),
            (_, PinType.Passive) => false,
            (_, PinType.Unknown) => !PartKinds.HasPassivePins(wiring.Part(pin.Part)),
            _ => true,
        };

    /// <summary>Whether naming the pin's part as quiet would be enough.</summary>
    public static bool CanBeSilenced(Pin pin) => pin.Type is not (PinType.Output or PinType.PowerOut);

    /// <summary>Whether the wiring shows that a pin drives, so that "*": "quiet" cannot be true of it.</summary>
    public bool EvidentlyDrives(Pin pin) =>
        wiring.KindOf(pin) switch
        {
            PartKind.Oscillator => wiring.SuppliesOf(pin.Part).Any(supply => !supply.IsGround),

            // The test itself turns a transistor on when it also drives the gate.
            PartKind.Transistor => wiring
                .Part(pin.Part)
                .Pins.Any(other => other.Net != pin.Net && wiring.NodeOf(other.Net) is { Supply: null } node && tested.Touches(node))
                || pin.Type == PinType.Passive,
            _ => AlwaysOn(pin.Part).Contains(pin),
        };

    private bool IsSilenced(Pin pin) =>
        CanBeSilenced(pin)
        && !Selected.Contains(pin.Part)
        && (roles.IsQuietByName(pin.Part) || (roles.IsQuiet(pin.Part) && !tested.Contains(pin.Part) && !EvidentlyDrives(pin)));

    private HashSet<Pin> AlwaysOn(string part) =>
        _alwaysOn.TryGetValue(part, out var pins) ? pins : _alwaysOn[part] = [.. TiedEnables.AlwaysOn(wiring.Part(part), wiring)];
}

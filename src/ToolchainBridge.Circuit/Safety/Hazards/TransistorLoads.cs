using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Hazards;

/// <summary>Tells what a transistor switches.</summary>
internal sealed class TransistorLoads(BoardWiring wiring)
{
    /// <summary>Whether it switches nothing but LEDs with their resistors.</summary>
    public bool SwitchesOnlyLeds(Transistor transistor)
    {
        var channel = wiring.SignalsOf([.. transistor.Sources, .. transistor.Drains]).ToList();
        var load = channel.Concat(channel.SelectMany(Beyond)).Distinct().ToList();
        var kinds = load.SelectMany(node => node.Pins)
            .Where(pin =>
                !transistor.Sources.Contains(pin)
                && !transistor.Drains.Contains(pin)
                && wiring.Part(pin.Part).Pins.Count > 1
            )
            .Select(wiring.KindOf)
            .ToHashSet();
        var sparesSupplies =
            transistor
                .Drains.Concat(transistor.Sources)
                .Select(pin => wiring.NodeOf(pin.Net)?.TiedTo)
                .Distinct()
                .Count(tie => tie is not null) < 2;
        return transistor.Gates.Count > 0 && sparesSupplies && kinds.SetEquals([PartKind.Led, PartKind.Resistor]);

        static IEnumerable<Node> Beyond(Node node) =>
            node
                .Couplings.Where(coupling =>
                    coupling.Kind is PartKind.Led or PartKind.Resistor && coupling.Far.Supply is null
                )
                .Select(coupling => coupling.Far);
    }

    /// <summary>Whether a pin is, or may be, the gate of a transistor whose current no resistor limits.</summary>
    public bool IsPowerGate(Pin pin) =>
        wiring.KindOf(pin) == PartKind.Transistor
        && Transistor
            .AllOf(wiring.Parts[pin.Part])
            .Exists(transistor =>
                (transistor.Gates.Count == 0 ? transistor.Pins : transistor.Gates).Contains(pin)
                && transistor
                    .Pins.Except([pin])
                    .Select(other => wiring.NodeOf(other.Net))
                    .OfType<Node>()
                    .Any(node => CarriesPower(node, pin.Part))
            );

    private bool CarriesPower(Node node, string transistor) =>
        node.TiedTo is { } supply
            ? !supply.IsGround
            : node.Pins.Exists(pin =>
                pin.Part != transistor
                && wiring.KindOf(pin) switch
                {
                    PartKind.Wire or PartKind.Relay or PartKind.Connector => wiring.Part(pin.Part).Pins.Count > 1
                        && node.Pulls.Count == 0,
                    PartKind.Transistor => wiring.RoleOf(pin)?.Stem is not (Stem.G or Stem.B) && node.Pulls.Count == 0,
                    _ => false,
                }
            );
}

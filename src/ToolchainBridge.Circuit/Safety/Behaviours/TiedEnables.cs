using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>
/// Outputs of a part with no model that the wiring keeps switched on. Nobody ties an enable inactive for good, so its
/// polarity need not be known.
/// </summary>
internal static class TiedEnables
{
    public static IEnumerable<Pin> AlwaysOn(Part part, BoardWiring wiring)
    {
        Supply? TieOf(Control control) => wiring.NodeOf(control.Pin.Net)?.TiedTo;

        // With a link drawn to each supply, either may be the one that is fitted.
        bool MayBeEither(Control control) => wiring.NodeOf(control.Pin.Net) is { IsTiedBothWays: true };
        var controls = part.Pins.Select(ControlNames.Of).OfType<Control>().ToList();
        var direction = controls.Find(control => control.IsDirection);
        var gates = controls.FindAll(control => control.Kind != ControlKind.WriteEnable && !control.IsDirection);
        var hasOutputEnable = gates.Exists(control => control.Kind == ControlKind.OutputEnable);

        // A chip that is always selected drives only when it is read, unless its output enable is tied too.
        var isOn =
            gates.Count > 0
            && gates.TrueForAll(gate =>
                TieOf(gate) is { } tie && (tie.IsGround || MayBeEither(gate) || gate.HarmlessLevel is null)
            )
            && (hasOutputEnable || !controls.Exists(control => control.Kind == ControlKind.WriteEnable));
        var outputs = part.Pins.Where(pin =>
            isOn && (pin.Type == PinType.ThreeState || (pin.Type == PinType.Bidirectional && hasOutputEnable))
        );

        if (direction is null || MayBeEither(direction))
        {
            return outputs;
        }

        if (TieOf(direction) is not { } directionTie)
        {
            return [];
        }

        // A transceiver drives its B side while its direction pin is high.
        var drivenSide = directionTie.IsGround ? 'A' : 'B';
        return outputs.Where(pin => pin.Function.TrimStart('1', '2').StartsWith(drivenSide));
    }
}

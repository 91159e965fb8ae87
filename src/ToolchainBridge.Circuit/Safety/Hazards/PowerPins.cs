using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Hazards;

/// <summary>The pins that switch a supply or a load, or that their model says must never be toggled.</summary>
internal sealed class PowerPins(BoardWiring wiring)
{
    private readonly TransistorLoads _loads = new(wiring);

    /// <summary>Each such pin, with the reason as a phrase about its net.</summary>
    public IEnumerable<(Pin Pin, string Reason)> All() =>
        wiring.Present.Select(part => wiring.Parts[part.Reference]).OrderBy(part => part.IsUnknown).SelectMany(Of);

    private IEnumerable<(Pin, string)> Of(RecognisedPart part) =>
        part.Kind switch
        {
            PartKind.Transistor => Transistor.AllOf(part).SelectMany(Gates),
            PartKind.Optocoupler => Except(part, Stem.C, Stem.E, Stem.Nc)
                .Select(pin => (pin, $"it switches the optocoupler {part.Reference}")),
            _ when part.Kind.SwitchesPower() => Except(part, Stem.In, Stem.Nc, Stem.Scl, Stem.Sda)
                .Select(pin =>
                    (pin, $"it is on pin {NameOf(pin)} of the {part.Kind.Name().Replace('-', ' ')} {part.Reference}")
                ),
            _ when part.IsUnknown && !wiring.Parts.IsScanDevice(part.Reference) => DriverInputs(part.Part),
            _ => part.Pins(Stem.Ctrl)
                .Concat(part.Kind == PartKind.EthernetPhy ? [.. part.Pins(Stem.Reset), .. part.Pins(Stem.Xi)] : [])
                .Select(pin =>
                    (pin.Pin, $"it is on pin {NameOf(pin.Pin)} of {part.Reference}, which must not be toggled")
                ),
        };

    private static string NameOf(Pin pin) => SignalName.IsNamed(pin) ? pin.Function : pin.Number;

    private static IEnumerable<Pin> Except(RecognisedPart part, params Stem[] harmless) =>
        part.Part.Pins.Where(pin => part.RoleOf(pin) is not { } role || !harmless.Contains(role.Stem));

    /// <summary>Where the exports do not show which pin is the gate, any may be.</summary>
    private IEnumerable<(Pin, string)> Gates(Transistor transistor) =>
        _loads.SwitchesOnlyLeds(transistor)
            ? []
            : transistor
                .Pins.Except([.. transistor.Sources, .. transistor.Drains])
                .Select(pin => (pin, $"it switches the transistor {pin.Part}, whose load may not be harmless"));

    /// <summary>
    /// An unknown part whose outputs lead to power transistors is their driver. Without pin types, one such pin may be
    /// a processor's spare output, so it takes two. Unknown logic, which has no two-way pin, may pass any input on to
    /// whatever it switches.
    /// </summary>
    private IEnumerable<(Pin, string)> DriverInputs(Part part)
    {
        var gating = part.Pins.Where(pin => Leads(pin, _loads.IsPowerGate)).ToList();
        var hasGateOutput = gating.Exists(pin => pin.Type == PinType.Output);
        var hasTwoUntypedGatePins = gating.Count(pin => pin.Type is PinType.Unknown or PinType.Passive) >= 2;
        var isPlainLogic = part.Pins.All(pin => pin.Type != PinType.Bidirectional);
        var switchesLoad =
            isPlainLogic
            && part.Pins.Any(pin => pin.Type is PinType.Output or PinType.ThreeState && Leads(pin, SwitchesLoad));
        var isDriver = hasGateOutput || hasTwoUntypedGatePins || switchesLoad;
        return part
            .Pins.Where(pin => isDriver && pin.Type is PinType.Input or PinType.Unknown or PinType.Passive)
            .Select(pin => (pin, $"it is an input of {part.Reference}, whose outputs switch power"));
    }

    private bool Leads(Pin pin, Predicate<Pin> isSought) =>
        wiring.NodeOf(pin.Net) is { TiedTo: null } node && node.Pins.Exists(isSought);

    private bool SwitchesLoad(Pin pin) =>
        wiring.KindOf(pin) is PartKind.PowerDriver or PartKind.Relay
            ? pin.Type != PinType.Output
            : wiring.RoleOf(pin)?.Stem == Stem.En;
}

using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan.Nets;

namespace ToolchainBridge.Scan.Safety;

/// <summary>Passive parts that may overload a driver, or set two drivers against each other.</summary>
internal sealed class Loads(Wiring wiring, PartRoles roles, TestedParts tested, OtherDrivers others)
{
    /// <summary>This much to a supply is a filter or a rail, and takes a driver too long to charge.</summary>
    private const double LargeFarads = 1e-6;

    /// <summary>Why a node is unsafe to drive unless the user vouches for it; null when it is safe.</summary>
    public Exclusion? Doubt(Node node)
    {
        var (code, reason) =
            node.Pulls.Find(pull => pull.Ohms is null) is { } pull
                ? ("unknown-resistor", $"{pull.Part} to {pull.Supply.Net} has no readable value, so it may be a tie")
            : node.Pins.Find(pin => wiring.ObscureArrays.Contains(pin.Part) && !IsWeakArray(wiring.Part(pin.Part))) is { } array
                ? ("unknown-resistor", $"nothing shows how {array.Part} is wired inside")
            : node.Couplings.Select(Doubt).FirstOrDefault(doubt => doubt.Code is not null);
        return code is null
            ? null
            : new Exclusion(code, reason!, $"If it is safe to drive, set {Phrases.Setting("nets", node.Nets[0], "drive")}.");
    }

    private (string? Code, string? Reason) Doubt(Coupling coupling)
    {
        var (part, far) = (coupling.Pin.Part, coupling.Far);
        return coupling.Kind switch
        {
            PartKind.Capacitor when far.Supply is not null && coupling.Value >= LargeFarads => ("capacitor", $"{part} is too large a load"),
            PartKind.Switch when !roles.IsQuietByName(part) && (far.Supply is not null || far.Tie is not null || far.Pins.Exists(Drives)) =>
                ("switch", $"{part} may connect it to {far}"),
            PartKind.Transistor
                when (coupling.Pin.Function, coupling.FarPin.Function) == ("B", "E")
                    && far.Supply is not null
                    && wiring.NodeOf(coupling.Pin.Net)!.Pins.Exists(pin => pin.Net == coupling.Pin.Net && tested.Governs(pin)) => (
                "diode",
                $"the base of {part} would conduct to {far} with no resistor"
            ),
            PartKind.Diode when far.Supply is { } supply && IsForward(coupling, supply) => (
                "diode",
                $"{part} would conduct to {far} with no resistor"
            ),
            PartKind.Diode
                when far.Supply is null
                    && far.Pins.Exists(pin => pin.Net == coupling.FarPin.Net && Drives(pin))
                    && !wiring.SuppliesOf(part).Any() => ("diode", $"{part} joins it to {far}, which is driven too"),
            _ => default,
        };
    }

    /// <summary>However an array of large resistors is wired, it joins and ties nothing. A potentiometer's wiper can.</summary>
    private static bool IsWeakArray(Part part) =>
        part.Pins.Count > 3 && PartKinds.IsNamedResistor(part) && PartValue.Ohms(part.Value) > Node.SeriesOhms;

    /// <summary>A clamp is reverse biased: its cathode faces the signal at ground, and its anode at a rail.</summary>
    private static bool IsForward(Coupling diode, Supply supply) =>
        supply.IsGround
            ? diode.Pin.Function == "A" && diode.FarPin.Function == "K"
            : diode.Pin.Function == "K" && diode.FarPin.Function == "A";

    private bool Drives(Pin pin) => tested.Governs(pin) || others.CanDrive(pin);
}

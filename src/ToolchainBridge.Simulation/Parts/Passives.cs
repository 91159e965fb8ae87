using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>The paths through parts that have no control pin.</summary>
internal static class Passives
{
    /// <summary>The copper in a footprint, which is there whether or not the part is fitted.</summary>
    public static void ConnectCopper(RecognisedPart part, Network network)
    {
        var ties = part.Part.NetTies.Select(tie => part.Part.Pins.Where(pin => tie.Contains(pin.Number)));
        if (part.Kind == PartKind.NetTie && part.Part.NetTies.Count == 0)
        {
            ties = part.Roles.Count == 0 ? [part.Part.Pins] : Lines(part);
        }

        foreach (var tie in ties)
        {
            JoinAll(network, [.. tie], Signal.High);
        }
    }

    public static void Connect(PartPins pins)
    {
        var part = pins.Part;
        var network = pins.Network;
        switch (part.Kind)
        {
            case PartKind.Wire:
                JoinAll(network, part.Part.Pins, pins.Fitted);
                break;
            case PartKind.Link or PartKind.Switch:
                JoinAll(network, part.Part.Pins, Signal.Unknown);
                break;
            case PartKind.EsdArray:
                Lines(part).ToList().ForEach(line => JoinAll(network, [.. line], pins.Fitted));
                break;
            case PartKind.Resistor:
                ConnectResistors(pins);
                break;
            case PartKind.Diode or PartKind.Led:
                ConnectDiodes(pins);
                break;
        }
    }

    /// <summary>Joins each of some pins to each other one, with no resistance.</summary>
    public static void JoinAll(Network network, IReadOnlyList<Pin> pins, Signal closed)
    {
        foreach (var (index, pin) in pins.Index())
        {
            foreach (var other in pins.Skip(index + 1))
            {
                Join(network[pin], network[other], 0, closed);
            }
        }
    }

    private static void Join(SimulatedWire one, SimulatedWire other, double ohms, Signal closed)
    {
        var isSure = closed.Level == true;
        Network
            .Add(new CurrentPath(one, other, ohms) { IsSeries = isSure && ohms <= Ohms.Series, IsUncertain = !isSure })
            .Close(closed);
    }

    private static IEnumerable<IEnumerable<Pin>> Lines(RecognisedPart part) =>
        part.Pins(Stem.Line).GroupBy(pin => pin.Role, pin => pin.Pin);

    private static void ConnectResistors(PartPins pins)
    {
        var part = pins.Part.Part;
        var network = pins.Network;
        if (ResistorArrays.Elements(part, pin => pin.Net is not null && network[pin.Net].IsSupply) is not { } elements)
        {
            // Nothing shows which pins the elements join, so any two may be.
            var ohms = ResistorArrays.IsNamedResistor(part) && part.Pins.Count > 3 ? PartValue.Ohms(part.Value) : null;
            foreach (var (index, pin) in part.Pins.Index())
            {
                part.Pins.Skip(index + 1)
                    .ToList()
                    .ForEach(other => Join(network[pin], network[other], ohms ?? 0, Signal.Unknown));
            }

            return;
        }

        foreach (var (one, other, ohms) in elements)
        {
            Join(network[one], network[other], ohms ?? Ohms.LargestResistor, pins.Fitted);
            if (ohms is null)
            {
                Join(network[one], network[other], 0, Signal.Unknown);
            }
        }
    }

    private static void ConnectDiodes(PartPins pins)
    {
        var part = pins.Part;
        var network = pins.Network;
        var isLed = part.Kind == PartKind.Led;
        var isOnSupply = part.Part.Pins.Any(pin => network[pin].IsSupply);
        var junctions =
            from anode in part.Part.Pins
            from cathode in part.Part.Pins
            where
                anode != cathode
                && part.RoleOf(anode)?.Stem is null or Stem.Anode
                && part.RoleOf(cathode)?.Stem is null or Stem.Cathode
            select (
                network[anode],
                network[cathode],
                part.RoleOf(anode) is not null && part.RoleOf(cathode) is not null
            );
        foreach (var (anode, cathode, isKnown) in junctions)
        {
            // With its ends unnamed, a diode on a supply is a clamp, and LEDs on one have it as their common pin.
            if (isKnown || !isOnSupply || (isLed && (anode.IsSupply || cathode.IsSupply)))
            {
                // An LED drops too much to pass a level for certain.
                var junction = Network.Add(
                    new CurrentPath(anode, cathode, Ohms.Driver) { IsOneWay = true, IsLoad = isLed }
                );
                junction.Close(isKnown && !isLed ? pins.Fitted : Signal.Unknown);
            }
        }
    }
}

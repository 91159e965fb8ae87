using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts;

/// <summary>The parts that join two wires while their controls say so.</summary>
internal static class Switches
{
    public static void ConnectAnalogSwitch(PartPins pins)
    {
        foreach (var common in pins.Part.Pins(Stem.Com))
        {
            var enables = pins.Inputs(Stem.E, common.Role.Unit);
            var selects = pins.Inputs(Stem.S, common.Role.Unit);
            var ways = pins
                .Part.Pins(Stem.X, common.Role.Unit)
                .FindAll(way => selects.Length > 0 || way.Role.Index == common.Role.Index);
            var paths = ways.ConvertAll(way =>
                (way.Role.Index, Conductor: Join(pins, common.Pin, way.Pin, selector: common))
            );
            pins.OnChange(() =>
                paths.ForEach(path => path.Conductor.Close(pins.Fitted & enables.All() & selects.EqualTo(path.Index)))
            );
        }
    }

    public static void ConnectLevelShifter(PartPins pins)
    {
        foreach (var a in pins.Part.Pins(Stem.A))
        {
            var enables = pins.Inputs(Stem.Oe, a.Role.Unit);
            var paths = pins
                .Part.Pins(Stem.B, a.Role.Unit)
                .FindAll(b => b.Role.Index == a.Role.Index)
                .ConvertAll(b => Join(pins, a.Pin, b.Pin));
            pins.OnChange(() => paths.ForEach(path => path.Close(pins.Fitted & enables.All())));
        }
    }

    public static void ConnectTransistors(PartPins pins)
    {
        foreach (var transistor in Transistor.AllOf(pins.Part))
        {
            if (transistor is not { Gates: [var gatePin, ..], Sources: [var source, ..], Drains: [var drain, ..] })
            {
                Passives.JoinAll(pins.Network, [.. transistor.Pins.Except(transistor.Gates)], Signal.Unknown);
                continue;
            }

            // Where the model gives no polarity, a source on ground shows an N type, and one on a rail a P type.
            var onLevel = pins.Part.Facts.Polarity is { } polarity
                ? polarity == Polarity.N
                : !pins.Network[source].Forced?.Level;
            var gate = pins.Input(gatePin, new Role(Stem.G, IsLow: onLevel == false));
            var channel = Network.Add(
                new CurrentPath(pins.Network[drain], pins.Network[source], Ohms.Driver) { WeakLevel = onLevel }
            );
            pins.OnChange(() => channel.Close(onLevel is null ? Signal.Unknown : pins.Fitted & gate.Active));
        }
    }

    public static void ConnectOptocoupler(PartPins pins)
    {
        foreach (var collector in pins.Part.Pins(Stem.C))
        {
            var unit = collector.Role.Unit;
            var index = collector.Role.Index;
            var anodes = pins.Inputs(Stem.Anode, unit).Numbered(index);
            var cathodes = pins.Inputs(Stem.Cathode, unit).Numbered(index);
            var emitters = pins.Part.Pins(Stem.E, unit).FindAll(emitter => emitter.Role.Index == index);
            var paths = emitters.ConvertAll(emitter => Join(pins, collector.Pin, emitter.Pin));

            // Whether the light is enough to switch it depends on currents, which are not known here.
            pins.OnChange(() => paths.ForEach(path => path.Close(Signal.Unknown & anodes.All() & !cathodes.Any())));
        }
    }

    private static CurrentPath Join(PartPins pins, Pin one, Pin other, object? selector = null) =>
        Network.Add(new CurrentPath(pins.Network[one], pins.Network[other], Ohms.Driver) { Selector = selector });
}

using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>The paths through a part that conduct whatever the levels are.</summary>
public static class Conductors
{
    /// <summary>The copper of a footprint, which is there whether or not the part is.</summary>
    public static IEnumerable<Resistor> Copper(RecognisedPart part)
    {
        var declared = part.Part.NetTies.Select(numbers => part.Part.Pins.Where(pin => numbers.Contains(pin.Number)));
        if (part.Kind != PartKind.NetTie || part.Part.NetTies.Count > 0)
        {
            return declared.SelectMany(Joined);
        }

        return part.Roles.Count == 0 ? Joined(part.Part.Pins) : Lines(part);
    }

    /// <summary>The paths through the part itself; null when nothing shows which pins they join.</summary>
    public static IEnumerable<Resistor>? Through(RecognisedPart part, Fitting fitting, Func<Pin, bool> isOnSupply)
    {
        var paths = part.Kind switch
        {
            PartKind.Wire when part.Part.Pins is [var one, var other] => [new Resistor(one, other, 0)],
            PartKind.Link when part.Part.Pins is [var one, var other] =>
            [
                new Resistor(one, other, LinkOhms(part.Part)),
            ],
            PartKind.Wire or PartKind.Link when part.Part.Pins.Count > 2 => null,
            PartKind.Resistor => ResistorArrays.Elements(part.Part, isOnSupply),
            PartKind.EsdArray => Lines(part),
            _ => [],
        };
        return fitting == Fitting.Fitted ? paths : paths?.Select(path => path with { Ohms = null });
    }

    /// <summary>
    /// Whether a part may carry a supply from one net to another, as a ferrite, a link or a current shunt does.
    /// </summary>
    internal static bool JoinsRails(RecognisedPart part) =>
        part.Kind is PartKind.Wire or PartKind.Link or PartKind.NetTie
        || (
            part.Kind == PartKind.Resistor
            && part.Part.Pins.Count == 2
            && !(PartValue.Ohms(part.Part.Value) > Node.TieOhms)
        );

    /// <summary>Only a value of zero shows that a link is made.</summary>
    private static double? LinkOhms(Part part) => PartValue.Ohms(part.Value) == 0 ? 0 : null;

    private static IEnumerable<Resistor> Lines(RecognisedPart part) =>
        part.Pins(Stem.Line).GroupBy(pin => pin.Role, pin => pin.Pin).SelectMany(Joined);

    /// <summary>Every two pins, so that a supply on any one of them ties all the others.</summary>
    private static IEnumerable<Resistor> Joined(IEnumerable<Pin> pins)
    {
        var all = pins.ToList();
        return all.SelectMany((_, index) => all.Skip(index + 1), (one, other) => new Resistor(one, other, 0));
    }
}

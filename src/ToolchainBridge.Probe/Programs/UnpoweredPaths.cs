using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Probe.Programs;

/// <summary>
/// What may conduct in a fitted part while the board has no power, to a meter that stays below 0.2 V and so turns on no
/// junction. Where the exports leave a doubt, the answer is the lowest resistance that the part could have.
/// </summary>
internal static partial class UnpoweredPaths
{
    /// <summary>A capacitor of unknown value is taken to be so large.</summary>
    private const double UnknownFarads = 100e-6;

    private const int MostPinsOfPassivePart = 24;

    /// <param name="seconds">How long a measurement takes. A capacitor that charges for that long reads as t/C.</param>
    public static IEnumerable<Resistor> Through(RecognisedPart part, double seconds, Func<Pin, bool> isOnSupply)
    {
        var pins = part.Part.Pins;
        return part.Kind switch
        {
            // A part that is only guessed to be a resistor may be a trimmer, which can be turned down to zero.
            PartKind.Resistor when part.IsUnknown => Joined(pins),
            PartKind.Resistor => Conductors.Through(part, Fitting.Fitted, isOnSupply) ?? Joined(pins),
            PartKind.EsdArray when part.Roles.Count > 0 => Conductors.Through(part, Fitting.Fitted, isOnSupply)!,
            PartKind.Capacitor when pins is [var one, var other] =>
            [
                new Resistor(one, other, seconds / (PartValue.Farads(part.Part.Value) ?? UnknownFarads)),
            ],
            PartKind.Diode or PartKind.Led or PartKind.Crystal or PartKind.Button when pins.Count <= 2 => [],
            PartKind.Diode or PartKind.Led or PartKind.Crystal => BetweenSameNames(pins),
            PartKind.Connector => HasContacts()
                .IsMatch($"{part.Part.Value} {part.Part.Footprint} {part.Part.LibraryName}")
                ? Joined(pins)
                : BetweenSameNames(pins),
            _ when MayJoinAnyPins(part) => Joined(pins),
            PartKind.Chip => [.. BetweenSameNames(pins), .. Joined(Passive(pins))],
            _ => BetweenSameNames(pins),
        };
    }

    public static IEnumerable<Resistor> Joined(IReadOnlyList<Pin> pins) =>
        pins.Skip(1).Select(pin => new Resistor(pins[0], pin, 0));

    /// <summary>
    /// Windings, contacts and channels: a transistor whose gate floats may be on. Of a part that was not recognised,
    /// only one with a chip's letters is taken to be a chip. A transformer, a filter or a loudspeaker is not.
    /// </summary>
    private static bool MayJoinAnyPins(RecognisedPart part) =>
        part.Kind
            is PartKind.Wire
                or PartKind.Link
                or PartKind.NetTie
                or PartKind.Switch
                or PartKind.Button
                or PartKind.Relay
                or PartKind.Transistor
                or PartKind.AnalogSwitch
                or PartKind.Capacitor
                or PartKind.EsdArray
                or PartKind.Battery
                or PartKind.Mechanical
        || (part.Kind == PartKind.Chip && part.Model is null && !ChipReference().IsMatch(part.Reference));

    /// <summary>
    /// A chip's passive pins may be the ends of a shunt or a winding, and one that must not be connected may be
    /// anything. But some libraries call every pin of a large chip passive.
    /// </summary>
    private static List<Pin> Passive(IReadOnlyList<Pin> pins) =>
        pins.Count > MostPinsOfPassivePart
        && !pins.Any(pin => pin.Type is PinType.Input or PinType.Output or PinType.Bidirectional)
            ? []
            : [.. pins.Where(pin => pin.Type is PinType.Passive or PinType.NotConnected)];

    /// <summary>
    /// Pins of one name, such as two outputs called SW or two shields, are one conductor inside. Those called IO are
    /// not.
    /// </summary>
    private static IEnumerable<Resistor> BetweenSameNames(IReadOnlyList<Pin> pins) =>
        pins.GroupBy(pin => pin.Function is "" or "~" or "IO" or "I/O" ? pin.Number.Split('#')[0] : pin.Function)
            .SelectMany(sameName => Joined([.. sameName]));

    /// <summary>Connectors with switches, detection contacts or transformers inside.</summary>
    [GeneratedRegex(
        "JACK|RJ-?45|8P8C|MAGNET|AUDIO|BARREL|SWITCH|CARD|SD|SIM|JUMPER|SHUNT",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex HasContacts();

    [GeneratedRegex(@"^(U|IC|DD|DA)[\d_]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ChipReference();
}

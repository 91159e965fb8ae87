using System.Text.RegularExpressions;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Scan.Nets;

/// <summary>Tells what a part is from its reference (the class letters of IEEE 315), value and footprint.</summary>
internal static partial class PartKinds
{
    public static PartKind Of(Part part)
    {
        var description = $"{part.Value} {part.Footprint}";
        return Letters(part) switch
        {
            "R" or "RN" or "RP" or "RA" or "RB" or "RV" or "RR" or "RM" or "RT" => PartKind.Resistor,
            "C" or "CP" => PartKind.Capacitor,
            "L" or "FB" or "F" or "NT" when part.Pins.Count <= 2 => PartKind.Wire,
            "JP" or "SJ" or "SB" when part.Pins.Count == 2 && Bridged().IsMatch(description) => PartKind.Wire,
            "JP" or "SJ" or "SB" when part.Pins.Count <= 3 => PartKind.Switch,
            "D" or "LED" or "CR" or "ZD" => PartKind.Diode,
            "Q" => PartKind.Transistor,
            "X" or "XP" or "XS" when ConnectorWords().IsMatch(description) => PartKind.Connector,
            "Y" or "X" or "XO" or "OSC" or "XTAL" when part.Pins.Count is > 2 and <= 6 => PartKind.Oscillator,
            "J" or "JP" or "P" or "CN" or "SV" or "H" or "TP" or "CON" or "CONN" or "JTAG" => PartKind.Connector,
            "SW" or "S" or "B" or "BTN" or "PB" when Momentary().IsMatch(description) => PartKind.Button,
            "SW" or "S" => PartKind.Switch,
            _ => ByDescription(part, description),
        };
    }

    /// <summary>An unknown passive part may conduct, so it counts as a resistor whose value or wiring is not known.</summary>
    private static PartKind ByDescription(Part part, string description)
    {
        var isPassive = part.Pins.Count > 1 && part.Pins.All(pin => pin.Type == PinType.Passive);
        return part.Pins.Count switch
        {
            2 when IsNamedResistor(part) && PartValue.Ohms(part.Value) is not null => PartKind.Resistor,
            > 2 and <= 6 when part.Footprint.Contains("Oscillator", StringComparison.OrdinalIgnoreCase) => PartKind.Oscillator,
            <= 4 when isPassive && Momentary().IsMatch(description) => PartKind.Button,
            2 when isPassive && Clamp().IsMatch(description) => PartKind.Diode,
            2 when isPassive && Letters(part) is not ("Y" or "X" or "XTAL") => PartKind.Resistor,
            > 2 when Letters(part) is "L" or "FL" or "FB" => PartKind.Resistor,
            _ => PartKind.Chip,
        };
    }

    /// <summary>
    /// Whether the reference says that it is a resistor, so that its value is in ohms and its pins follow a resistor's layout.
    /// </summary>
    public static bool IsNamedResistor(Part part) => part.Reference.StartsWith('R') || part.Reference.StartsWith('r');

    /// <summary>Whether the letters alone show that an untyped pin is passive. Rarer letters mean other things on other boards.</summary>
    public static bool HasPassivePins(Part part) =>
        Letters(part) switch
        {
            "R" or "RN" or "RP" or "C" or "SW" or "JP" => true,
            "L" or "FB" or "F" => part.Pins.Count <= 2,
            "D" or "LED" => part.Pins.Count <= 3,
            _ => false,
        };

    /// <summary>Whether a value such as "DNP" or "10k NF" says that the part is left off.</summary>
    public static bool SaysUnfitted(string value) => Unfitted().IsMatch(value);

    private static string Letters(Part part) => Reference().Match(part.Reference).Groups[1].Value.ToUpperInvariant();

    [GeneratedRegex(@"^([A-Za-z]+)\d")]
    private static partial Regex Reference();

    [GeneratedRegex("CONN|HEADER|PINHD|JTAG", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ConnectorWords();

    [GeneratedRegex("DIODE|TVS|ESD|ZENER|LED|VARISTOR", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Clamp();

    [GeneratedRegex("Bridged|Jumper_NC", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Bridged();

    [GeneratedRegex("push|tact|PTS[0-9]|TL3[0-9]|EVQ|B3[FSU]|KMR|SKQG|reset", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Momentary();

    [GeneratedRegex(@"(?<![A-Za-z0-9])(DN[PFIM]|N\.?C\.?|NF|NP|NM|NO ?(FIT|POP|LOAD|STUFF)|OPEN)(?![A-Za-z0-9])")]
    private static partial Regex Unfitted();
}

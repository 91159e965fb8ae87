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
            "Y" or "X" or "XO" or "OSC" or "XTAL" when part.Pins.Count is > 2 and <= 6 => PartKind.Oscillator,
            "J" or "JP" or "P" or "CN" or "SV" or "H" or "TP" => PartKind.Connector,
            "SW" or "S" or "B" or "BTN" or "PB" when Momentary().IsMatch(description) => PartKind.Button,
            "SW" or "S" => PartKind.Switch,
            _ => PartKind.Chip,
        };
    }

    /// <summary>Whether the letters alone show that an untyped pin is passive. Rarer letters mean other things on other boards.</summary>
    public static bool HasPassivePins(Part part) => Letters(part) switch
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

    [GeneratedRegex("Bridged|Jumper_NC", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Bridged();

    [GeneratedRegex("push|tact|PTS[0-9]|TL3[0-9]|EVQ|B3[FSU]|KMR|SKQG|reset", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Momentary();

    [GeneratedRegex(@"(?<![A-Za-z0-9])(DN[PFIM]|N\.?C\.?|NF|NP|NM|NO ?(FIT|POP|LOAD|STUFF)|OPEN)(?![A-Za-z0-9])")]
    private static partial Regex Unfitted();
}

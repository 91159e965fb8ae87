using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Nets;

namespace ToolchainBridge.Scan.Safety;

/// <summary>A pin that selects, enables or writes to a part with no scan.</summary>
/// <param name="IsActiveLow">
/// False means that the name gives no polarity. A bare "CE" proves nothing, as many symbols draw the inversion and do not name it.
/// </param>
internal sealed partial record Control(Pin Pin, string Name, ControlKind Kind, bool IsActiveLow)
{
    /// <summary>Whether the pin is an input of glue logic that passes the control on, not a control of its own part.</summary>
    public bool IsRelayed { get; init; }

    /// <summary>The controls of every part outside the test.</summary>
    public static List<Control> All(Wiring wiring, TestedParts tested, PartRoles roles)
    {
        var pins = wiring.Parts.Where(part => !tested.Contains(part.Reference) && PartKinds.Of(part) is PartKind.Chip or PartKind.Oscillator)
            .SelectMany(part => part.Pins).ToList();
        var own = pins.Select(Of).OfType<Control>().ToList();

        // Logic that can write to a part, or wake one that the test drives against, may do so when a select reaches its inputs.
        var glue = own.Where(control => control.Kind == ControlKind.WriteEnable || (control.Kind < ControlKind.Qualifier && roles.IsQuiet(control.Pin.Part)))
            .SelectMany(control => wiring.NodeOf(control.Pin.Net) is { Supply: null } node ? node.Pins.Where(pin => pin.Part != control.Pin.Part) : [])
            .Where(pin => pin.Type is PinType.Output or PinType.ThreeState or PinType.OpenCollector).Select(pin => pin.Part).ToHashSet();
        var relayed = pins.Except(own.Select(control => control.Pin)).Where(pin => glue.Contains(pin.Part)).Select(ByNet).OfType<Control>()
            .Where(control => control.IsActiveLow);
        return [.. own, .. relayed.Select(control => control with { IsRelayed = true })];
    }

    /// <summary>The control that a pin is, by its name. Where the export names no pins, its net's name stands in.</summary>
    public static Control? Of(Pin pin)
    {
        if (pin.Type is PinType.Output or PinType.PowerIn or PinType.PowerOut)
        {
            return null;
        }

        // A processor's I/O pin lists its alternate functions, as in PB2/~{SS}: it is not selected by them.
        return pin.Function is "" or "~" || pin.Function == pin.Number ? ByNet(pin)
            : PortPin().IsMatch(pin.Function) ? null
            : Named(pin, pin.Function, isNet: false);
    }

    /// <summary>Whether the name of the control's net suggests that it is active low.</summary>
    public bool NetSaysLow => Pin.Net is not null && SignalName.Words(SignalName.Leaf(Pin.Net)).Any(word => word.IsLow);

    public override string ToString() => $"{Name} of {Pin.Part}";

    private static Control? ByNet(Pin pin) =>
        pin.Net is null || SignalName.IsGenerated(pin.Net) ? null : Named(pin, SignalName.Leaf(pin.Net), isNet: true);

    private static Control? Named(Pin pin, string name, bool isNet)
    {
        if (ReadWrite().IsMatch(name))
        {
            return new Control(pin, name, ControlKind.WriteEnable, IsActiveLow: true);
        }

        if (Direction().IsMatch(name))
        {
            return new Control(pin, name, ControlKind.Qualifier, IsActiveLow: false);
        }

        return SignalName.Words(name).Select(word => FromWord(pin, name, word, isNet)).OfType<Control>()
            .OrderByDescending(control => control.IsActiveLow).ThenBy(control => control.Kind).FirstOrDefault();
    }

    private static Control? FromWord(Pin pin, string name, SignalName.Word word, bool isNet)
    {
        var match = Word().Match(word.Text);
        var isLow = word.IsLow || match.Groups["low"].Success;
        ControlKind? kind = match.Groups["stem"].Value switch
        {
            "WE" or "WR" or "IOW" or "IOWR" or "WRITE" or "PGM" or "WPS" => ControlKind.WriteEnable,
            "CS" or "CE" or "SS" or "SCS" => ControlKind.Select,
            "OE" or "RD" or "RE" or "IOR" or "IORD" or "READ" or "RPS" => ControlKind.OutputEnable,
            "UB" or "LB" or "BE" or "BHE" or "BLE" when !isNet => ControlKind.Qualifier,
            "EN" or "ENA" or "ENB" or "ENABLE" => ControlKind.Enable,
            "DE" when !isNet => ControlKind.Enable,

            // Unmarked, these are as likely to be a colour bit, a multiplexer's input or a register select.
            "W" when isLow => ControlKind.WriteEnable,
            "E" or "S" or "SEL" or "SELECT" when isLow => ControlKind.Select,
            "G" when isLow => ControlKind.OutputEnable,
            _ => isNet && isLow && SelectSuffix().IsMatch(word.Text) ? ControlKind.Select : null,
        };
        return kind is null ? null : new Control(pin, name, kind.Value, isLow && kind != ControlKind.Enable);
    }

    /// <summary>NCS, CSN and CSB are active low. OEN and CEN are not taken to be: the N may belong to "enable".</summary>
    [GeneratedRegex("""
        ^(?<low>N(?=CS|CE|SS|OE|WE|WR|RD))? [0-9]?
        (?<stem>WE|WRITE|WR|IOWR?|PGM|WPS|S?CS|CE|SS|OE|RD|READ|RE|IORD?|RPS|UB|LB|BE|BHE|BLE|ENABLE|EN[AB]?|DE|SELECT|SEL|[WESG])
        [0-9]? ((?<low>(?<=[CS]S[0-9]?)[NB]|(?<=WR|RD)N)|(?<![A-Z][A-Z][A-Z]|^[WESG])(N|AB|BA|[AB])|(?<=[0-9])[AB])?$
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Word();

    [GeneratedRegex("[A-Z0-9](CS|SEL|SELECT)[0-9]?$")]
    private static partial Regex SelectSuffix();

    [GeneratedRegex(@"^R(/|_|n|N)?WB?$")]
    private static partial Regex ReadWrite();

    [GeneratedRegex(@"(?<![A-Z])DIR(?![A-Z])|A-?>B|^T/~?\{?R\}?$|^~\{?R\}?/W$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Direction();

    [GeneratedRegex(@"(^|[/)])(P[A-K][0-9]|P[0-9]\.[0-9]|R[A-G][0-9]+/|GPIO|IO[0-9]+/|IO_|I/O)")]
    private static partial Regex PortPin();
}

using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Circuit.Safety.Behaviours;

/// <summary>Finds the controls of a part with no model by the names of its pins and nets.</summary>
internal static partial class ControlNames
{
    /// <summary>
    /// The control that a pin is, by its name. Where the export names no pins, its net's name stands in.
    /// </summary>
    public static Control? Of(Pin pin)
    {
        if (pin.Type is PinType.Output or PinType.PowerIn or PinType.PowerOut)
        {
            return null;
        }

        if (!SignalName.IsNamed(pin))
        {
            return ByNet(pin);
        }

        // A processor's I/O pin lists its alternate functions, as in PB2/~{SS}: it is not selected by them.
        if (PortPin().IsMatch(pin.Function))
        {
            return null;
        }

        return Named(pin, pin.Function, isNet: false)
            ?? (pin.Type == PinType.Input && !DataPin().IsMatch(pin.Function) ? ByNet(pin) : null);
    }

    /// <summary>The control that a pin is by its net's name. Older KiCad does not escape the slash of /R/W.</summary>
    public static Control? ByNet(Pin pin) =>
        pin.Net is null || SignalName.IsGenerated(pin.Net)
            ? null
            : Named(
                pin,
                pin.Net.EndsWith("/R/W", StringComparison.Ordinal) ? "R/W" : SignalName.Leaf(pin.Net),
                isNet: true
            );

    private static Control? Named(Pin pin, string name, bool isNet)
    {
        if (ReadWrite().IsMatch(name))
        {
            return new Control(pin, name, ControlKind.WriteEnable, HarmlessLevel: true);
        }

        if (Direction().IsMatch(name))
        {
            return new Control(pin, name, ControlKind.Qualifier, HarmlessLevel: null) { IsDirection = true };
        }

        return SignalName
            .Words(name)
            .Select(word => FromWord(pin, name, word, isNet))
            .OfType<Control>()
            .OrderByDescending(control => control.HarmlessLevel is not null)
            .ThenBy(control => control.Kind)
            .FirstOrDefault();
    }

    private static Control? FromWord(Pin pin, string name, SignalName.Word word, bool isNet)
    {
        var match = ControlWord().Match(word.Text);
        var isLow = word.IsLow || match.Groups["low"].Success;
        var stem = match.Groups["stem"].Value;
        var kind = KindOfStem(stem, word.Text, isLow, isNet) ?? (isNet ? KindOfSuffix(word.Text, isLow) : null);
        if (kind is null)
        {
            return null;
        }

        var isHarmlessWhenHigh = isLow && kind != ControlKind.Enable;
        return new Control(pin, name, kind.Value, isHarmlessWhenHigh ? true : null);
    }

    private static ControlKind? KindOfStem(string stem, string word, bool isLow, bool isNet) =>
        stem switch
        {
            "WE" or "WR" or "IOW" or "IOWR" or "WRITE" or "PGM" or "WPS" or "GW" or "MEMW" => ControlKind.WriteEnable,
            "CS" or "CE" or "SS" or "SCS" or "SSEL" => ControlKind.Select,
            "OE" or "RD" or "RE" or "IOR" or "IORD" or "READ" or "RPS" or "MEMR" => ControlKind.OutputEnable,
            "UB" or "LB" or "BE" or "BHE" or "BLE" when !isNet => ControlKind.Qualifier,
            "EN" or "ENA" or "ENB" or "ENABLE" => ControlKind.Enable,
            "DE" or "ON" when !isNet => ControlKind.Enable,

            // Unmarked, these are as likely to be a colour bit, a multiplexer's input or a register select.
            "W" when isLow => ControlKind.WriteEnable,
            "E" or "S" or "SEL" or "SELECT" or "SYNC" when isLow => ControlKind.Select,
            "G" when isLow || Gate().IsMatch(word) => ControlKind.OutputEnable,
            _ => null,
        };

    private static ControlKind? KindOfSuffix(string word, bool isLow) =>
        Suffix().Match(word).Groups["stem"].Value switch
        {
            "CS" => ControlKind.Select,
            "SEL" or "SELECT" or "CE" when isLow => ControlKind.Select,
            "WE" or "WR" when isLow => ControlKind.WriteEnable,
            "OE" or "RD" when isLow => ControlKind.OutputEnable,
            _ => null,
        };

    /// <summary>
    /// One word that names a control. The group "stem" says which control it is, and "low" matches if its spelling
    /// marks it active low. NCS, CSN and CSB are active low. OEN and CEN are not taken to be, because the N may belong
    /// to "enable".
    /// </summary>
    [GeneratedRegex(
        """
            ^
            ( (?<low> N(?=CS|CE|SS|OE|WE|WR|RD|E[0-9]) | X(?=CS) )  # an active-low prefix: NCS, NE1, XCS
            | [ULHB](?=WE)                                          # a byte lane: UWE
            )?
            [0-9]?                                                  # a section of the package: 1OE
            (?<stem> MEM[WR]|SSEL|GW|ON|WE|WRITE|WR|IOWR?|PGM|WPS|S?CS|CE|SS|OE|RD|READ|RE|IORD?|RPS
                   | UB|LB|BE|BHE|BLE|ENABLE|EN[AB]?|DE|SELECT|SEL|SYNC|[WESG] )
            [0-9]?                                                  # its number: CE1
            ( (?<low> (?<=[CS]S[0-9]?)[NB] | (?<=WR|RD)N )          # an active-low suffix: CSB, WRN
            | (?<!^[WESG]|RE|BE|DE|ON) (N|AB|BA|[ABLH])             # a suffix with no polarity: OEN, OEAB
            | (?<=[0-9])[AB]                                        # one of two gates: G2A
            )?
            [0-9]?                                                  # a number after the suffix: CSB1
            $
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex ControlWord();

    /// <summary>Net names run words together, as in RAMWE.</summary>
    [GeneratedRegex("[A-Z0-9](?<stem>CS|SEL|SELECT|CE|WE|WR|OE|RD)[0-9]?$")]
    private static partial Regex Suffix();

    /// <summary>The 1G and G2A of 74-series logic.</summary>
    [GeneratedRegex("^([0-9]G|G[0-9][AB])$")]
    private static partial Regex Gate();

    /// <summary>
    /// A numbered input, or the data or clock of a serial port, whose name says that it controls nothing by itself.
    /// </summary>
    [GeneratedRegex("^([0-9]?(A|B|D|I|IN|DQ|IO|[RT]XD?)[0-9]|([0-9]?[AB]|S?DIN?|SI|MOSI|S?CLK|SCK|[RT]XD?)$)")]
    private static partial Regex DataPin();

    [GeneratedRegex(@"^R(/|_|n|N)?WB?$")]
    private static partial Regex ReadWrite();

    [GeneratedRegex(
        @"(?<![A-Z])DIR(?![A-Z])|A-?>B|^T/~?\{?R\}?$|^~\{?R\}?/W$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Direction();

    [GeneratedRegex(@"(^|[/)])(P[A-K][0-9]|P[0-9]\.[0-9]|R[A-G][0-9]+/|GPIO|IO[0-9]+/|IO_|I/O)")]
    private static partial Regex PortPin();
}

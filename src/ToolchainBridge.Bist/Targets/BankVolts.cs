using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Voltages;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Targets;

/// <summary>
/// The supply of each pin's I/O bank: what the netlist shows, or else what the user says. It is never guessed.
/// </summary>
internal sealed class BankVolts
{
    private const string Setting = "bist.volts";
    private const double LeastVolts = 0.8;
    private const double MostVolts = 5.5;

    private readonly BoardVoltages _voltages;
    private readonly Dictionary<string, double> _ofRail = [];
    private readonly Dictionary<string, double> _ofPin = [];
    private readonly Dictionary<string, double> _ofPart = [];

    /// <exception cref="InputException">
    /// The settings name something that is not on the board, or give an impossible voltage.
    /// </exception>
    public BankVolts(BoardCircuit circuit, BistSettings settings)
    {
        _voltages = new BoardVoltages(circuit.Wiring);
        foreach (var (name, volts) in settings.Volts)
        {
            var (table, key) = TableFor(circuit.Parts.Names, name);
            if (volts is not (>= LeastVolts and <= MostVolts))
            {
                throw BadVolts(
                    FormattableString.Invariant($"gives {name} {volts} V, which is not the voltage of an I/O bank."),
                    "Give the voltage in volts, such as 3.3."
                );
            }

            table[key] = volts;
        }
    }

    /// <summary>Null when it is not known.</summary>
    public double? Of(LogicPin pin)
    {
        var shown = Shown(pin);
        return Stated(_ofPin, pin.Pin.ToString())
            ?? shown?.Volts
            ?? Stated(_ofRail, shown?.Name)
            ?? Stated(_ofPart, pin.Pin.Part);
    }

    /// <summary>Whether the netlist shows that something feeds the pin's bank.</summary>
    public bool HasSupply(LogicPin pin) => Shown(pin) is not null || Of(pin) is not null;

    /// <summary>The findings about the voltages of one part's pins that BIST drives or reads.</summary>
    public IEnumerable<Finding> Findings(string part, IReadOnlyList<LogicPin> used)
    {
        if (used.Where(pin => Of(pin) is null).ToList() is [_, ..] unknown)
        {
            var keys = Prose.List(unknown.Select(pin => $"\"{Shown(pin)?.Name ?? part}\""));
            yield return new Finding(
                Severity.Warning,
                "bist.unknown-supply",
                $"The I/O bank voltage of {List(unknown)} is not known. "
                    + $"The constraints of {part} will not build until you give it."
            )
            {
                Part = part,
                Remedy = $"Give the voltage of {keys} under {Setting}.",
            };
        }

        if (used.Where(IsDeduced).ToList() is [_, ..] deduced)
        {
            yield return new Finding(
                Severity.Info,
                "bist.deduced-supply",
                $"The I/O banks of {List(deduced)}, and so their I/O standards, "
                    + "were deduced from the positions of the package's supply pins."
            )
            {
                Part = part,
                Remedy = $"Check them in pins.csv, and correct any wrong pin under {Setting}.",
            };
        }

        static string List(List<LogicPin> pins) => Prose.List(pins.Select(pin => pin.Pin.ToString()));
    }

    private static double? Stated(Dictionary<string, double> table, string? key) =>
        key is not null && table.TryGetValue(key, out var volts) ? volts : null;

    private static InputException BadVolts(string cause, string remedy) =>
        new(BistErrors.InSetting("bist.bad-volts", Setting, cause, remedy));

    /// <summary>
    /// The table for the kind of thing that a key of the setting names, and the board's spelling of that name.
    /// </summary>
    private (Dictionary<string, double> Table, string Key) TableFor(NameLookup names, string name)
    {
        if (names.Parts.Find(name) is { } part)
        {
            return (_ofPart, part);
        }

        if (names.Pins.Find(name) is { } pin)
        {
            return (_ofPin, pin);
        }

        return names.Nets.Find(name) is { } net
            ? (_ofRail, net)
            : throw BadVolts(
                $"names {name}, which is not a supply net, part or pin of the board.",
                "Spell it as the netlist does."
            );
    }

    private bool IsDeduced(LogicPin pin) =>
        Shown(pin) is { IsDeduced: true, Volts: not null } && !_ofPin.ContainsKey(pin.Pin.ToString());

    private PinVoltage? Shown(LogicPin pin) => pin.Device is null ? null : _voltages.Of(pin.Device, pin.Port, pin.Pin);
}

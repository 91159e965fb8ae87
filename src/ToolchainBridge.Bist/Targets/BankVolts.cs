using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Voltages;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Bist.Targets;

/// <summary>The supply of each pin's I/O bank: what the netlist shows, or else what the user says. It is never guessed.</summary>
internal sealed class BankVolts
{
    private const string Setting = "bist.volts";

    private readonly BoardVoltages _voltages;
    private readonly Dictionary<string, double> _ofRail = [];
    private readonly Dictionary<string, double> _ofPin = [];
    private readonly Dictionary<string, double> _ofPart = [];

    /// <exception cref="InputException">The settings name something that is not on the board, or give no bank's voltage.</exception>
    public BankVolts(BoardCircuit circuit, BistSettings settings)
    {
        const double LeastVolts = 0.8;
        const double MostVolts = 5.5;
        _voltages = new BoardVoltages(circuit.Wiring);
        var names = circuit.Parts.Names;
        foreach (var (name, volts) in settings.Volts)
        {
            var (table, key) =
                names.Parts.Find(name) is { } part ? (_ofPart, part)
                : names.Pins.Find(name) is { } pin ? (_ofPin, pin)
                : names.Nets.Find(name) is { } net ? (_ofRail, net)
                : throw Refusal($"names {name}, which is no supply net, part or pin of the board.", "Spell it as the board does.");
            table[key] = volts is >= LeastVolts and <= MostVolts
                ? volts
                : throw Refusal(FormattableString.Invariant($"gives {name} {volts} V, which no I/O bank has."), "Give volts, such as 3.3.");
        }
    }

    /// <summary>Null when it is not known.</summary>
    public double? Of(LogicPin pin)
    {
        var shown = Shown(pin);
        return Stated(_ofPin, pin.Pin.ToString()) ?? shown?.Volts ?? Stated(_ofRail, shown?.Name) ?? Stated(_ofPart, pin.Pin.Part);
    }

    /// <summary>Whether the netlist shows that something feeds the pin's bank.</summary>
    public bool HasSupply(LogicPin pin) => Shown(pin) is not null || Of(pin) is not null;

    /// <summary>What to tell the user of the pins of one part that BIST drives or reads.</summary>
    public IEnumerable<Finding> Findings(string part, IReadOnlyList<LogicPin> used)
    {
        if (used.Where(pin => Of(pin) is null).ToList() is [_, ..] unknown)
        {
            var keys = Phrases.List(unknown.Select(pin => $"\"{Shown(pin)?.Name ?? part}\""));
            yield return new Finding(
                Severity.Warning,
                "bist.unknown-supply",
                $"Nothing shows the bank voltage of {List(unknown)}, so the constraints of {part} will not build until it is given."
            )
            {
                Part = part,
                Remedy = $"Give the volts of {keys} under {Setting}.",
            };
        }

        if (used.Where(IsDeduced).ToList() is [_, ..] deduced)
        {
            yield return new Finding(
                Severity.Info,
                "bist.deduced-supply",
                $"The banks of {List(deduced)}, and so their I/O standards, were deduced from where the package's supply pins lie."
            )
            {
                Part = part,
                Remedy = $"Check them in pins.csv, and correct any pin under {Setting}.",
            };
        }

        static string List(List<LogicPin> pins) => Phrases.List(pins.Select(pin => pin.Pin.ToString()));
    }

    private static double? Stated(Dictionary<string, double> table, string? key) =>
        key is not null && table.TryGetValue(key, out var volts) ? volts : null;

    private static InputException Refusal(string cause, string remedy) =>
        new(new Finding(Severity.Error, "bist.bad-volts", $"{Setting} {cause}") { Setting = Setting, Remedy = remedy });

    private bool IsDeduced(LogicPin pin) => Shown(pin) is { IsDeduced: true, Volts: not null } && !_ofPin.ContainsKey(pin.Pin.ToString());

    private PinVoltage? Shown(LogicPin pin) => pin.Device is null ? null : _voltages.Of(pin.Device, pin.Port, pin.Pin);
}

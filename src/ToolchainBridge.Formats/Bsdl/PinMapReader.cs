using ToolchainBridge.Bsdl;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Bsdl;

/// <summary>
/// Reads one PIN_MAP_STRING. Makers are careless with supply pins, so only those of signals must be exactly right.
/// </summary>
internal sealed class PinMapReader(Declaration constant, PortList ports, ICollection<Finding> findings)
{
    private readonly Dictionary<string, string> _pins = [];
    private readonly Dictionary<string, string> _signalOfPin = [];
    private readonly List<Token> _undeclared = [];
    private readonly List<Token> _shared = [];

    public PinMap Read()
    {
        foreach (var (name, pins) in constant.Parse(AttributeGrammar.PinMap))
        {
            if (ports.BitsOf(name.Text) is not { } bits)
            {
                _undeclared.Add(name);
                continue;
            }

            var isSignal = ports.Modes[bits[0]] != PortMode.Linkage;
            if (isSignal && (bits.Count != pins.Count || _pins.ContainsKey(bits[0])))
            {
                var fault =
                    bits.Count != pins.Count
                        ? $"has {Prose.Count(bits.Count, "bit")} but {Prose.Count(pins.Count, "pin")}"
                        : "is mapped twice";
                throw constant.Error($"The port {name.Text} {fault} in {constant.Name}.", name);
            }

            // Since 2013 a port that is not bonded out, or is tied inside the package, has a keyword in place of its
            // pin.
            foreach (
                var (bit, pin) in bits.Zip(pins).Where(pair => pair.Second.Text is not ("OPEN" or "TIE0" or "TIE1"))
            )
            {
                _pins[bit] = pin.Text;
                if (isSignal && !_signalOfPin.TryAdd(pin.Text, bit))
                {
                    _shared.Add(pin);
                }
            }
        }

        Warn(_undeclared, "maps ports that are not declared, which are left out");
        Warn(_shared, "puts several signals on one pin");
        return new PinMap(constant.Name, _pins);
    }

    private void Warn(List<Token> names, string fault)
    {
        if (names.Count > 0)
        {
            findings.Add(
                constant.Warning(
                    $"{constant.Name} {fault}: {Prose.List(names.ConvertAll(name => name.Text))}.",
                    names[0]
                )
            );
        }
    }
}

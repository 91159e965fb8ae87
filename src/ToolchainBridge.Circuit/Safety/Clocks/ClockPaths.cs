using System.Text.RegularExpressions;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Clocks;

/// <summary>Follows a clock to the nodes that certainly carry it at the same frequency and not inverted.</summary>
public sealed partial class ClockPaths
{
    private readonly BoardWiring _wiring;
    private readonly BoardBehaviours _behaviours;

    internal ClockPaths(BoardWiring wiring, BoardBehaviours behaviours)
    {
        _wiring = wiring;
        _behaviours = behaviours;
    }

    /// <summary>The fitted oscillators, each with the nodes of its outputs. One with no supply is a crystal.</summary>
    public IEnumerable<(Part Part, List<Node> Outputs)> Oscillators() =>
        _wiring
            .Present.Where(part =>
                _wiring.Parts[part.Reference].Kind == PartKind.Oscillator && IsFitted(part.Reference)
            )
            .Where(part =>
                _wiring.SuppliesOf(part.Reference).Any(supply => !supply.IsGround) || part.Pins.Any(IsTypedOutput)
            )
            .Select(part => (part, _wiring.SignalsOf(OutputsOf(part)).ToList()));

    /// <summary>The sources and the nodes that they lead to, nearest first, each with the buffers on the way.</summary>
    public OrderedDictionary<Node, IReadOnlyList<string>> From(IEnumerable<Node> sources)
    {
        OrderedDictionary<Node, IReadOnlyList<string>> reached = new(
            sources.Distinct().Select(source => KeyValuePair.Create<Node, IReadOnlyList<string>>(source, []))
        );
        for (var next = 0; next < reached.Count; next++)
        {
            var (node, buffers) = reached.GetAt(next);
            foreach (
                var coupling in node.Couplings.Where(coupling =>
                    coupling is { Kind: PartKind.Capacitor, Far.TiedTo: null }
                )
            )
            {
                reached.TryAdd(coupling.Far, buffers);
            }

            foreach (
                var output in ThroughLogic(node).Concat(ThroughClockBuffers(node)).Where(pin => IsFitted(pin.Part))
            )
            {
                if (_wiring.NodeOf(output.Net) is { TiedTo: null } far)
                {
                    reached.TryAdd(far, [.. buffers, output.Part]);
                }
            }
        }

        return reached;
    }

    private static bool IsTypedOutput(Pin pin) => pin.Type is PinType.Output or PinType.ThreeState;

    private static bool IsOutput(Pin pin) =>
        IsTypedOutput(pin) || (pin.Type != PinType.Input && OutputName().IsMatch(pin.Function));

    /// <summary>
    /// If the symbol marks no output, the usual pinouts apply: pin 3 of 4, pins 4 and 5 of 6, pin 5 of 8, and pin 8 of
    /// 14.
    /// </summary>
    private static IEnumerable<Pin> OutputsOf(Part oscillator)
    {
        if (oscillator.Pins.Any(IsOutput))
        {
            return oscillator.Pins.Where(IsOutput);
        }

        string[] numbers = oscillator.Pins.Max(pin => PinNumbers.Ordinal(pin.Number)) switch
        {
            4 => ["3"],
            6 => ["4", "5"],
            8 => ["5"],
            14 => ["8"],
            _ => [],
        };
        return oscillator.Pins.Where(pin => numbers.Contains(pin.Number));
    }

    private bool IsFitted(string part) => _wiring.Parts.FittingOf(part) == Fitting.Fitted;

    private IEnumerable<Pin> ThroughLogic(Node node) =>
        _behaviours
            .OutputsFedBy[node]
            .Where(output =>
                !output.IsOpenDrain
                && output.Enables.All(enable => enable.Level is { } on && StrappedLevel(enable.Pin) == on)
            )
            .Where(output => LevelOf(output, node, level: true) == true && LevelOf(output, node, level: false) == false)
            .Select(output => output.Pin);

    private bool? LevelOf(Output output, Node input, bool level) =>
        output.Function(pin => _wiring.NodeOf(pin.Net) == input ? level : StrappedLevel(pin));

    private bool? StrappedLevel(Pin pin) =>
        _wiring.NodeOf(pin.Net) is { } node ? node.TiedLevel ?? RestLevels.Of(node, _wiring, []) : null;

    private IEnumerable<Pin> ThroughClockBuffers(Node node) =>
        node
            .Pins.Where(pin => !IsOutput(pin) && _wiring.Parts.FamilyOf(pin.Part)?.Facts.Kind == FamilyKind.ClockBuffer)
            .SelectMany(input => _wiring.Part(input.Part).Pins)
            .Where(pin => IsOutput(pin) || _wiring.RoleOf(pin)?.Stem == Stem.Out);

    [GeneratedRegex(
        @"^(~\{|[n/])?(F?OUT|CLK_?OUT|[QY][A-D]?[0-9]|[QY]$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex OutputName();
}

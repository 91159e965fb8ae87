using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Circuit.Safety.Behaviours;
using ToolchainBridge.Circuit.Safety.Passes;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Circuit.Safety.Clocks;

/// <summary>
/// Finds the nodes that are clocks, or lead to one through buffers and passive parts. Random data at speed on any of
/// them would give some part pulses shorter than it can take.
/// </summary>
public sealed class ClockMap
{
    /// <summary>An unknown chip with more pins than this is assumed not to be a buffer.</summary>
    private const int MostBufferPins = 24;

    private readonly BoardWiring _wiring;
    private readonly TestScope _scope;
    private readonly Levels _levels;
    private readonly Dictionary<Node, string> _reasons = [];

    internal ClockMap(TestScope scope, Levels levels)
    {
        _wiring = scope.Wiring;
        _scope = scope;
        _levels = levels;
        var found = new Queue<(Node Node, Node Clock)>();
        foreach (var node in _wiring.Nodes.Where(node => node.TiedTo is null))
        {
            // "drive" under scan.nets overrides a name that looks like a clock, but never a clock pin.
            var byName = scope.RuleOf(node) == NetRule.Drive ? null : ByName(node);
            if ((ByPin(node) ?? byName) is { } reason)
            {
                _reasons[node] = reason;
                found.Enqueue((node, node));
            }
        }

        while (found.TryDequeue(out var next))
        {
            foreach (var pin in Feeders(next.Node))
            {
                if (
                    _wiring.NodeOf(pin.Net) is { TiedTo: null } feeder
                    && _reasons.TryAdd(feeder, $"it reaches the clock {next.Clock} through {pin.Part}")
                )
                {
                    found.Enqueue((feeder, next.Clock));
                }
            }
        }
    }

    /// <summary>Why a node counts as a clock, as a phrase; null when it does not.</summary>
    public string? Reason(Node node) => _reasons.GetValueOrDefault(node);

    private static string? ByName(Node node) =>
        node.Nets.FirstOrDefault(net => !SignalName.IsGenerated(net) && ClockNames.IsClock(SignalName.Leaf(net)))
            is { } named
            ? $"{(node.Nets.Count == 1 ? "its name" : $"the name {named}")} suggests a clock"
            : null;

    private string? ByPin(Node node) => node.Pins.Find(IsClockPin) is { } pin ? $"it is on the clock pin {pin}" : null;

    private bool IsClockPin(Pin pin)
    {
        if (_wiring.RoleOf(pin)?.Stem is Stem.Clk or Stem.Sck or Stem.Scl or Stem.Mdc or Stem.Xi)
        {
            return true;
        }

        if (_wiring.KindOf(pin) == PartKind.Oscillator)
        {
            return pin.Type != PinType.Input;
        }

        // Two kinds of name prove nothing. An FPGA's symbol marks every pin that could take a clock, and the name of a
        // port pin lists every function that the pin could have.
        var isPortPin = pin.Type == PinType.Bidirectional && pin.Function.Contains('/', StringComparison.Ordinal);
        return !_wiring.KindOf(pin).IsPassive()
            && !isPortPin
            && ClockNames.IsClock(pin.Function)
            && _wiring.Parts.FamilyOf(pin.Part)?.Facts.Kind != FamilyKind.Fpga;
    }

    /// <summary>The pins from which a level may pass to a node, once the holds are in place.</summary>
    private IEnumerable<Pin> Feeders(Node node)
    {
        var movingOutputs = _scope
            .OutputsOn(node)
            .Where(output => _levels.StateOf(output) != OutputState.Off && _levels.ValueOf(output) is null);
        var throughLogic = movingOutputs.SelectMany(InputsOf);
        var throughSwitches = _scope.PassagesFrom(node).Where(_levels.MayConduct).Select(passage => passage.Far);
        var throughCouplings = node
            .Couplings.Where(coupling => coupling.Kind != PartKind.Button)
            .Select(coupling => coupling.FarPin);
        return throughLogic.Concat(throughSwitches).Concat(throughCouplings);
    }

    private IEnumerable<Pin> InputsOf(Output output)
    {
        var part = _wiring.Parts[output.Pin.Part];
        var mayBeBuffer =
            part is { Kind: PartKind.Chip, IsUnknown: true, Part.Pins.Count: <= MostBufferPins }
            && output.Pin.Type is PinType.Output or PinType.ThreeState
            && !_wiring.Parts.IsScanDevice(part.Reference);
        return mayBeBuffer || _wiring.Parts.FamilyOf(part.Reference)?.Facts.Kind == FamilyKind.ClockBuffer
            ? part.Part.Pins.Where(pin => pin.Type == PinType.Input)
            : output.Inputs;
    }
}

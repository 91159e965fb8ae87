using System.Text.RegularExpressions;
using ToolchainBridge.Bist.Targets;
using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Safety.Clocks;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Bist.Fixture;

/// <summary>Picks the pin, or the pair of pins, at which each part takes one clock.</summary>
internal sealed partial class ClockInputs
{
    /// <summary>More than this is a termination across a pair, of 100 ohms or two of 50, and no resistor in series with one half.</summary>
    private const double MostSeriesOhms = 47;

    private readonly BoardWiring _wiring;
    private readonly TargetSet _targets;
    private readonly List<Node> _reached;
    private readonly ILookup<string?, PairHalf> _halves;

    /// <param name="reached">The nodes that carry the clock.</param>
    public ClockInputs(BoardWiring wiring, TargetSet targets, IEnumerable<Node> reached)
    {
        (_wiring, _targets, _reached) = (wiring, targets, [.. reached]);

        // A termination makes one node of a pair, so the halves are told apart by their nets.
        _halves = _reached
            .SelectMany(node => node.Nets, (node, net) => NamesOf(node, net).Select(half => (Net: (string?)net, Half: half)))
            .SelectMany(names => names)
            .GroupBy(named => named.PairHalf.Pair)
            .Where(pair => pair.DistinctBy(named => named.PairHalf.IsPositive).Count() == 2)
            .SelectMany(pair => pair)
            .ToLookup(named => named.Net, named => named.PairHalf);
    }

    /// <summary>Whether an FPGA's symbol shows that a pin has no direct way to a clock network.</summary>
    public static bool IsOrdinary(LogicPin pin, bool isDifferential) =>
        pin.Pin.Function.StartsWith("IO_", StringComparison.Ordinal)
        && !(ClockCapable().IsMatch(pin.Pin.Function) && (isDifferential || SideOf(pin) != false));

    public static bool IsClockCapable(LogicPin pin) => ClockCapable().IsMatch($"{pin.Port} {pin.Pin.Function}") && SideOf(pin) != false;

    /// <summary>Whether two nets are named as the halves of one pair.</summary>
    public static bool ArePair(string one, string other) => HalfOf(SignalName.Leaf(one)) == HalfOf(SignalName.Leaf(other)).Opposite;

    public Dictionary<string, ClockConnection> ByPart()
    {
        var inputs = new Dictionary<string, ClockConnection>();
        foreach (var pins in _reached.SelectMany(node => _targets.PinsOn[node]).Where(TakesClock).GroupBy(pin => pin.Pin.Part))
        {
            if (
                pins.OrderByDescending(IsClockCapable).Select(pin => InputAt(pin, pins)).FirstOrDefault(input => input is not null) is
                { } found
            )
            {
                inputs[pins.Key] = found;
            }
        }

        return inputs;
    }

    /// <summary>Which pin of a pair an FPGA's pin is: L12P and L12N for AMD, A and B or C and D for Lattice.</summary>
    private static bool? SideOf(LogicPin pin) =>
        Side().Match($"{pin.Port} {pin.Pin.Function}") is { Success: true } side ? side.Groups["side"].Value is "P" or "A" or "C" : null;

    /// <summary>A name with no mark counts as positive, since its partner may be marked by an overbar alone.</summary>
    private static PairHalf HalfOf(string name, string owner = "")
    {
        var word = SignalName.Unmarked(ClockNames.Stem(name).TrimEnd('_'));
        return new PairHalf(owner + word.Text, ClockNames.IsPositive(name) ?? !word.IsLow);
    }

    /// <summary>A BSDL file calls a clock pin with no cell linkage.</summary>
    private bool TakesClock(LogicPin pin) => pin.CanRead || (!pin.CanDrive && !_targets[pin.Pin.Part].IsFpga);

    private ClockConnection? InputAt(LogicPin pin, IEnumerable<LogicPin> siblings)
    {
        if (!_halves.Contains(pin.Pin.Net))
        {
            return new ClockConnection(pin, null);
        }

        // A pair that is crossed on the board inverts the clock, which matters only between parts.
        var mayBeCrossed = _targets.All.Count == 1 && SideOf(pin) == true;
        var halves = _halves[pin.Pin.Net].Where(half => SideOf(pin) != false && (half.IsPositive || mayBeCrossed));
        var partner = siblings.FirstOrDefault(other => other != pin && halves.Any(half => _halves[other.Pin.Net].Contains(half.Opposite)));
        return partner is null ? null : new ClockConnection(pin, partner);
    }

    /// <summary>A net's own name and those of the pins that drive it, directly or through a capacitor or a small resistor.</summary>
    private IEnumerable<PairHalf> NamesOf(Node node, string net)
    {
        var coupled = node
            .Couplings.Where(coupling => coupling is { Kind: PartKind.Capacitor, Far.TiedTo: null } && coupling.Pin.Net == net)
            .Select(coupling => coupling.FarPin.Net!);
        var nets = node.Nets.Where(other => node.LeastOhms(net, other) <= MostSeriesOhms).Concat(coupled).ToList();
        var pins = nets.SelectMany(each => _wiring.NodeOf(each)!.Pins.Where(pin => pin.Net == each))
            .Where(pin => !_targets.Contains(pin.Part) && !_wiring.KindOf(pin).IsPassive());
        return nets.Where(each => !SignalName.IsGenerated(each))
            .Select(each => HalfOf(SignalName.Leaf(each)))
            .Concat(pins.SelectMany(NamesOf));
    }

    /// <summary>An oscillator of six pins has a pair on 4 and 5, or leaves pin 5 open.</summary>
    private IEnumerable<PairHalf> NamesOf(Pin pin) =>
        SignalName.IsNamed(pin) ? [HalfOf(pin.Function, $"{pin.Part}.")]
        : _wiring.KindOf(pin) == PartKind.Oscillator && pin.Number is "4" or "5" && _wiring.NodeOf(pin.Net)!.Pins.Count > 1
            ? [new PairHalf($"{pin.Part}.", pin.Number == "4")]
        : [];

    [GeneratedRegex("[MS]RCC|_GC_|CLK")]
    private static partial Regex ClockCapable();

    [GeneratedRegex(@"\bIO_L[0-9]+(?<side>[PN])|\bP[LRTB][0-9]+(?<side>[A-D])\b")]
    private static partial Regex Side();

    private readonly record struct PairHalf(string Pair, bool IsPositive)
    {
        public PairHalf Opposite => this with { IsPositive = !IsPositive };
    }
}

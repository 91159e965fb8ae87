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
    /// <summary>
    /// A larger resistor is not in series with one half of a pair. It is a termination of 100 ohms, or two of 50.
    /// </summary>
    private const double MostSeriesOhms = 47;

    private readonly BoardWiring _wiring;
    private readonly TargetSet _targets;
    private readonly List<Node> _reached;
    private readonly ILookup<string?, PairHalf> _halves;

    /// <param name="reached">The nodes that carry the clock.</param>
    public ClockInputs(BoardWiring wiring, TargetSet targets, IEnumerable<Node> reached)
    {
        _wiring = wiring;
        _targets = targets;
        _reached = [.. reached];
        _halves = HalvesByNet();
    }

    /// <summary>Whether an FPGA's symbol shows that a pin has no direct route to a clock network.</summary>
    public static bool IsOrdinary(LogicPin pin, bool isDifferential)
    {
        var name = pin.Pin.Function;

        // The negative pin of a clock-capable pair cannot take a single-ended clock.
        var reachesClockNetwork = ClockCapable().IsMatch(name) && (isDifferential || IsPositivePin(pin) != false);
        return name.StartsWith("IO_", StringComparison.Ordinal) && !reachesClockNetwork;
    }

    public static bool IsClockCapable(LogicPin pin) =>
        ClockCapable().IsMatch($"{pin.Port} {pin.Pin.Function}") && IsPositivePin(pin) != false;

    /// <summary>Whether two nets are named as the halves of one pair.</summary>
    public static bool ArePair(string one, string other) =>
        HalfOf(SignalName.Leaf(one)) == HalfOf(SignalName.Leaf(other)).Opposite;

    public Dictionary<string, ClockConnection> ByPart()
    {
        var connections = new Dictionary<string, ClockConnection>();
        var clockedPins = _reached.SelectMany(node => _targets.PinsOn[node]).Where(TakesClock);
        foreach (var pinsOfPart in clockedPins.GroupBy(pin => pin.Pin.Part))
        {
            var bestFirst = pinsOfPart.OrderByDescending(IsClockCapable).Select(pin => ConnectionAt(pin, pinsOfPart));
            if (bestFirst.OfType<ClockConnection>().FirstOrDefault() is { } best)
            {
                connections[pinsOfPart.Key] = best;
            }
        }

        return connections;
    }

    /// <summary>
    /// Whether an FPGA's pin is the positive one of its pair; null when its name does not say. AMD writes L12P and
    /// L12N, and Lattice ends the names with A and B, or C and D.
    /// </summary>
    private static bool? IsPositivePin(LogicPin pin)
    {
        var match = Side().Match($"{pin.Port} {pin.Pin.Function}");
        return match.Success ? match.Groups["side"].Value is "P" or "A" or "C" : null;
    }

    /// <summary>A name with no mark counts as positive, since its partner may be marked by an overbar alone.</summary>
    private static PairHalf HalfOf(string name, string owner = "")
    {
        var word = SignalName.Unmarked(ClockNames.Stem(name).TrimEnd('_'));
        return new PairHalf(owner + word.Text, ClockNames.IsPositive(name) ?? !word.IsLow);
    }

    /// <summary>
    /// The halves of pairs that each net carries, where both halves are among the reached nets. A termination makes one
    /// node of a pair, so the halves must be told apart by their nets.
    /// </summary>
    private ILookup<string?, PairHalf> HalvesByNet()
    {
        var named =
            from node in _reached
            from net in node.Nets
            from half in NamesOf(node, net)
            select (Net: net, Half: half);
        var completePairs = named
            .GroupBy(each => each.Half.Pair)
            .Where(pair => pair.DistinctBy(each => each.Half.IsPositive).Count() == 2);
        return completePairs.SelectMany(pair => pair).ToLookup(string? (each) => each.Net, each => each.Half);
    }

    /// <summary>
    /// A die's clock pin may have no boundary-scan cell, and its BSDL file then calls it a linkage pin.
    /// </summary>
    private bool TakesClock(LogicPin pin) => pin.CanRead || (!pin.CanDrive && !_targets[pin.Pin.Part].IsFpga);

    /// <summary>
    /// Null when the pin is on a pair, but cannot be its positive input or has no partner on the same part.
    /// </summary>
    private ClockConnection? ConnectionAt(LogicPin pin, IEnumerable<LogicPin> pinsOfPart)
    {
        if (!_halves.Contains(pin.Pin.Net))
        {
            return new ClockConnection(pin, null);
        }

        if (IsPositivePin(pin) == false)
        {
            return null;
        }

        // A pair that is crossed on the board inverts the clock, which matters only between parts.
        var mayBeCrossed = _targets.All.Count == 1 && IsPositivePin(pin) == true;
        var opposites = _halves[pin.Pin.Net]
            .Where(half => half.IsPositive || mayBeCrossed)
            .Select(half => half.Opposite)
            .ToList();
        var partner = pinsOfPart.FirstOrDefault(other =>
            other != pin && _halves[other.Pin.Net].Any(opposites.Contains)
        );
        return partner is null ? null : new ClockConnection(pin, partner);
    }

    /// <summary>
    /// A net's own name and those of the pins that drive it, directly or through a capacitor or a small resistor.
    /// </summary>
    private IEnumerable<PairHalf> NamesOf(Node node, string net)
    {
        var throughResistors = node.Nets.Where(other => node.LeastOhms(net, other) <= MostSeriesOhms);
        var throughCapacitors = node
            .Couplings.Where(coupling =>
                coupling is { Kind: PartKind.Capacitor, Far.TiedTo: null } && coupling.Pin.Net == net
            )
            .Select(coupling => coupling.FarPin.Net!);
        var nets = throughResistors.Concat(throughCapacitors).ToList();
        var drivers = nets.SelectMany(each => _wiring.NodeOf(each)!.Pins.Where(pin => pin.Net == each))
            .Where(pin => !_targets.Contains(pin.Part) && !_wiring.KindOf(pin).IsPassive());
        var netNames = nets.Where(each => !SignalName.IsGenerated(each)).Select(each => HalfOf(SignalName.Leaf(each)));
        return netNames.Concat(drivers.SelectMany(NamesOf));
    }

    private IEnumerable<PairHalf> NamesOf(Pin pin)
    {
        if (SignalName.IsNamed(pin))
        {
            return [HalfOf(pin.Function, $"{pin.Part}.")];
        }

        // A six-pin oscillator has a pair on pins 4 and 5, or leaves pin 5 open.
        var isOscillatorOutput = _wiring.KindOf(pin) == PartKind.Oscillator && pin.Number is "4" or "5";
        return isOscillatorOutput && _wiring.NodeOf(pin.Net)!.Pins.Count > 1
            ? [new PairHalf($"{pin.Part}.", pin.Number == "4")]
            : [];
    }

    [GeneratedRegex("[MS]RCC|_GC_|CLK")]
    private static partial Regex ClockCapable();

    [GeneratedRegex(@"\bIO_L[0-9]+(?<side>[PN])|\bP[LRTB][0-9]+(?<side>[A-D])\b")]
    private static partial Regex Side();

    private readonly record struct PairHalf(string Pair, bool IsPositive)
    {
        public PairHalf Opposite => this with { IsPositive = !IsPositive };
    }
}

using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>
/// Works out a board's <see cref="BoardWiring"/>: which nets are one node, what pulls them, and what else couples them.
/// </summary>
internal sealed class WiringBuilder
{
    private readonly BoardParts _parts;
    private readonly Func<string, Fitting> _fittingOf;
    private readonly Part[] _present;
    private readonly Dictionary<string, Supply> _supplies;
    private readonly List<(string Positive, string Negative)> _modelledPairs;
    private readonly List<(string Positive, string Negative)> _pairs;
    private readonly HashSet<string> _obscureArrays = [];

    public WiringBuilder(BoardParts parts, Func<string, Fitting> fittingOf, IReadOnlyList<ScanDevice> devices)
    {
        _parts = parts;
        _fittingOf = fittingOf;

        // The pads of a header are there whether or not it is, and a fixture's pins reach them.
        _present =
        [
            .. parts
                .Board.Parts.Where(part =>
                    parts[part.Reference].Kind is PartKind.Connector or PartKind.NetTie
                    || fittingOf(part.Reference) != Fitting.Unfitted
                )
                .OrderBy(part => part.Reference, StringComparer.Ordinal),
        ];
        _supplies = SupplyFinder.Find(parts, _present, devices);
        _modelledPairs = [.. _present.SelectMany(part => DifferentialNets(parts[part.Reference]))];
        _pairs = [.. _modelledPairs, .. devices.SelectMany(DifferentialNets)];
    }

    /// <param name="links">
    /// Pairs of pins, spelled as the board does, of which the first passes its level to the second.
    /// </param>
    /// <param name="wires">Pairs of pins that a plug joins.</param>
    public BoardWiring Build(IReadOnlyList<IReadOnlyList<string>> links, IReadOnlyList<IReadOnlyList<string>> wires)
    {
        List<Resistor> resistors = [.. Resistors(), .. Joined(wires)];
        var declared = Joined(links).ConvertAll(link => new SeriesPart(link.One, link.Other, 0, IsOneWay: true));
        var (nodes, series) = GroupNets(resistors, declared);
        var wiring = new BoardWiring(_parts, _present, nodes, _obscureArrays);
        foreach (var pin in _present.SelectMany(part => part.Pins.OrderBy(pin => pin.Number, StringComparer.Ordinal)))
        {
            wiring.NodeOf(pin.Net)?.Pins.Add(pin);
        }

        series.ForEach(part => wiring.NodeOf(part.From.Net)!.Series.Add(part));
        foreach (var resistor in resistors.Concat(declared.Select(link => new Resistor(link.From, link.To, 0))))
        {
            AddResistor(wiring, resistor.One, resistor.Other, resistor.Ohms);
            AddResistor(wiring, resistor.Other, resistor.One, resistor.Ohms);
        }

        foreach (var part in _present)
        {
            Couplings.Add(wiring, _parts[part.Reference]);
        }

        foreach (
            var (positive, negative) in _modelledPairs.Select(pair =>
                (wiring.NodeOf(pair.Positive)!, wiring.NodeOf(pair.Negative)!)
            )
        )
        {
            if (positive != negative && (positive.Supply ?? negative.Supply) is null)
            {
                positive.Partner = negative;
                negative.Partner = positive;
                negative.IsNegative = true;
            }
        }

        return wiring;
    }

    private static IEnumerable<(string, string)> DifferentialNets(RecognisedPart part) =>
        from stem in new[] { Stem.Clk, Stem.Dqs }
        where part.Kind.IsMemory()
        from negative in part.Pins(stem)
        from positive in part.Pins(stem)
        where negative.Role.IsLow && positive.Role == negative.Role with { IsLow = false }
        where positive.Pin.Net is not null && negative.Pin.Net is not null
        select (positive.Pin.Net!, negative.Pin.Net!);

    private static void AddResistor(BoardWiring wiring, Pin near, Pin far, double? ohms)
    {
        var node = wiring.NodeOf(near.Net)!;
        var farNode = wiring.NodeOf(far.Net)!;
        if (node.Supply is null && farNode.Supply is { } supply)
        {
            node.Pulls.Add(new Pull(near.Part, near.Net!, supply, ohms));
        }
        else if (node.Supply is null && node != farNode)
        {
            node.Couplings.Add(new Coupling(PartKind.Resistor, near, far, farNode, ohms));
        }
    }

    private IEnumerable<(string, string)> DifferentialNets(ScanDevice device)
    {
        var pins = _parts[device.Part].Part.Pins.ToLookup(pin => pin.Number, pin => pin.Net);
        return from pair in device.Bsdl.DifferentialPairs
               from positive in pins[device.Pins.GetValueOrDefault(pair.Positive, "")].OfType<string>()
               from negative in pins[device.Pins.GetValueOrDefault(pair.Negative, "")].OfType<string>()
               select (positive, negative);
    }

    private List<Resistor> Resistors()
    {
        var resistors = new List<Resistor>();
        foreach (var part in _parts.All.OrderBy(part => part.Reference, StringComparer.Ordinal))
        {
            var fitting = _fittingOf(part.Reference);
            var through = fitting == Fitting.Unfitted ? [] : Conductors.Through(part, fitting, IsOnSupply);
            resistors.AddRange(Conductors.Copper(part).Concat(through ?? []));
            if (through is null)
            {
                _obscureArrays.Add(part.Reference);
            }
        }

        return resistors.FindAll(resistor => resistor.One.Net is not null && resistor.Other.Net is not null);
    }

    private List<Resistor> Joined(IReadOnlyList<IReadOnlyList<string>> pairs)
    {
        var pins = (pairs.Count == 0 ? [] : _present)
            .SelectMany(part => part.Pins)
            .Where(pin => pin.Net is not null)
            .ToLookup(pin => pin.ToString());
        return
        [
            .. from pair in pairs
            from start in pins[pair[0]]
            from end in pins[pair[1]]
            select new Resistor(start, end, 0),
        ];
    }

    private (Node[] Nodes, List<SeriesPart> Series) GroupNets(List<Resistor> resistors, List<SeriesPart> links)
    {
        var nets = _parts.Board.Nets.Select(net => net.Name).Order(StringComparer.Ordinal).ToList();
        var groupOf = nets.ToDictionary(net => net, List<string> (net) => [net]);
        var series = new List<SeriesPart>();

        // The lowest resistance goes first, so that a pair's series resistors are taken before its termination is met.
        var candidates = resistors
            .Where(resistor => !(resistor.Ohms > Node.SeriesOhms))
            .Select(resistor => new SeriesPart(resistor.One, resistor.Other, resistor.Ohms))
            .Concat(links)
            .Where(part => !IsOnSupply(part.From) && !IsOnSupply(part.To))
            .OrderBy(part => part.Ohms ?? Node.SeriesOhms);
        foreach (var part in candidates)
        {
            var kept = groupOf[part.From.Net!];
            var merged = groupOf[part.To.Net!];
            if (
                kept != merged
                && part.Ohms != 0
                && _pairs.Exists(pair => AreHalves(kept, merged, pair) || AreHalves(merged, kept, pair))
            )
            {
                continue;
            }

            series.Add(part);
            if (kept != merged)
            {
                kept.AddRange(merged);
                merged.ForEach(net => groupOf[net] = kept);
            }
        }

        var groups = nets.Select(net => groupOf[net]).Distinct();
        return (
            [
                .. groups.Select(group => new Node([.. group.Order(StringComparer.Ordinal)])
                {
                    Supply = _supplies.GetValueOrDefault(group[0]),
                }),
            ],
            series
        );

        // A termination across a differential pair does not make one signal of its two halves.
        bool AreHalves(List<string> one, List<string> other, (string Positive, string Negative) pair) =>
            groupOf[pair.Positive] == one && groupOf[pair.Negative] == other;
    }

    private bool IsOnSupply(Pin pin) => pin.Net is not null && _supplies.ContainsKey(pin.Net);
}

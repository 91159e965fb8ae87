using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Nets;

/// <summary>Works out a board's <see cref="Wiring"/>: which nets are one node, what pulls them, and what else couples them.</summary>
internal sealed class WiringBuilder
{
    private readonly Part[] _parts;
    private readonly Dictionary<string, Supply> _supplies;
    private readonly HashSet<(string?, string?)> _pairs;
    private readonly List<Resistor> _resistors = [];
    private readonly HashSet<string> _obscureArrays = [];

    private WiringBuilder(Board board, IReadOnlyList<ScanDevice> devices, ScanSettings settings)
    {
        var roles = new PartRoles(settings.Parts);

        // The pads of a header are there whether or not it is, and a fixture's pins reach them.
        _parts =
        [
            .. board
                .Parts.Where(part =>
                    PartKinds.Of(part) == PartKind.Connector || roles.IsFitted(part, devices.Any(device => device.Part == part.Reference))
                )
                .OrderBy(part => part.Reference, StringComparer.Ordinal),
        ];
        _supplies = SupplyFinder.Find(board, _parts, devices);
        _pairs = [.. devices.SelectMany(DifferentialNets)];
    }

    /// <summary>The settings must have been through <see cref="SettingsResolver"/>.</summary>
    public static Wiring Build(Board board, IReadOnlyList<ScanDevice> devices, ScanSettings settings) =>
        new WiringBuilder(board, devices, settings).Build(board, settings);

    private Wiring Build(Board board, ScanSettings settings)
    {
        CollectResistors();
        List<Joint> joints = [.. _resistors.Where(IsInSeries).Select(resistor => new Joint(resistor.One, resistor.Other, resistor.Ohms))];
        var links = Links(settings).ToList();
        joints.AddRange(links.Where(link => !IsOnSupply(link.From) && !IsOnSupply(link.To)));

        var wiring = new Wiring(_parts, GroupNets(board, joints), _obscureArrays);
        foreach (var pin in _parts.SelectMany(part => part.Pins.OrderBy(pin => pin.Number, StringComparer.Ordinal)))
        {
            wiring.NodeOf(pin.Net)?.Pins.Add(pin);
        }

        joints.ForEach(joint => wiring.NodeOf(joint.From.Net)!.Joints.Add(joint));
        foreach (var resistor in _resistors.Concat(links.Select(link => new Resistor(link.From, link.To, 0))))
        {
            AddResistor(wiring, resistor.One, resistor.Other, resistor.Ohms);
            AddResistor(wiring, resistor.Other, resistor.One, resistor.Ohms);
        }

        foreach (var part in _parts)
        {
            AddCouplings(wiring, part);
        }

        return wiring;
    }

    private void CollectResistors()
    {
        foreach (var part in _parts)
        {
            var elements = PartKinds.Of(part) switch
            {
                PartKind.Wire when part.Pins is [var one, var other] => [new Resistor(one, other, 0)],
                PartKind.Resistor => ResistorArrays.Elements(part, IsOnSupply),
                _ => [],
            };
            _resistors.AddRange(elements?.Where(element => element.One.Net is not null && element.Other.Net is not null) ?? []);
            if (elements is null)
            {
                _obscureArrays.Add(part.Reference);
            }
        }
    }

    /// <summary>A termination across a differential pair does not make one signal of its two halves.</summary>
    private bool IsInSeries(Resistor resistor) =>
        !IsOnSupply(resistor.One)
        && !IsOnSupply(resistor.Other)
        && !(resistor.Ohms > Node.SeriesOhms)
        && !_pairs.Contains((resistor.One.Net, resistor.Other.Net))
        && !_pairs.Contains((resistor.Other.Net, resistor.One.Net));

    private bool IsOnSupply(Pin pin) => pin.Net is not null && _supplies.ContainsKey(pin.Net);

    private IEnumerable<(string?, string?)> DifferentialNets(ScanDevice device)
    {
        var pins = _parts.Where(part => part.Reference == device.Part).SelectMany(part => part.Pins).ToLookup(pin => pin.Number);
        string? NetOf(string port) => device.Pins.TryGetValue(port, out var number) ? pins[number].FirstOrDefault()?.Net : null;
        return device.Bsdl.DifferentialPairs.Select(pair => (NetOf(pair.Positive), NetOf(pair.Negative)));
    }

    private IEnumerable<Joint> Links(ScanSettings settings)
    {
        var pins = (settings.Links.Count == 0 ? [] : _parts)
            .SelectMany(part => part.Pins)
            .Where(pin => pin.Net is not null)
            .ToLookup(pin => pin.ToString());
        return from link in settings.Links
               from start in pins[link[0]]
               from end in pins[link[1]]
               select new Joint(start, end, 0, IsOneWay: true);
    }

    private Node[] GroupNets(Board board, List<Joint> joints)
    {
        var neighbours = joints
            .SelectMany(joint => new[] { (joint.From.Net!, joint.To.Net!), (joint.To.Net!, joint.From.Net!) })
            .ToLookup(pair => pair.Item1, pair => pair.Item2);
        var seen = new HashSet<string>();
        var nodes = new List<Node>();
        foreach (var first in board.Nets.Select(net => net.Name).Order(StringComparer.Ordinal).Where(seen.Add))
        {
            List<string> nets = [first];
            for (var i = 0; i < nets.Count; i++)
            {
                nets.AddRange(neighbours[nets[i]].Where(seen.Add));
            }

            nodes.Add(new Node([.. nets.Order(StringComparer.Ordinal)]) { Supply = _supplies.GetValueOrDefault(first) });
        }

        return [.. nodes];
    }

    private static void AddResistor(Wiring wiring, Pin near, Pin far, double? ohms)
    {
        var (node, farNode) = (wiring.NodeOf(near.Net)!, wiring.NodeOf(far.Net)!);
        if (node.Supply is null && farNode.Supply is { } supply)
        {
            node.Pulls.Add(new Pull(near.Part, near.Net!, supply, ohms));
        }
        else if (node.Supply is null && node != farNode)
        {
            node.Couplings.Add(new Coupling(PartKind.Resistor, near, far, farNode, ohms));
        }
    }

    private static void AddCouplings(Wiring wiring, Part part)
    {
        var kind = PartKinds.Of(part);
        var couples =
            kind is PartKind.Button or PartKind.Switch
            || (kind is PartKind.Capacitor or PartKind.Diode && part.Pins.Count <= 3)
            || (kind is PartKind.Transistor && part.Pins.Count <= 8);
        foreach (var (near, far) in couples ? part.Pins.SelectMany(_ => part.Pins, (near, far) => (near, far)) : [])
        {
            if (
                wiring.NodeOf(near.Net) is { Supply: null } node
                && wiring.NodeOf(far.Net) is { } farNode
                && node != farNode
                && (kind != PartKind.Switch || MayClose(part, near, far))
            )
            {
                node.Couplings.Add(
                    new Coupling(kind, near, far, farNode, kind == PartKind.Capacitor ? PartValue.Farads(part.Value) : null)
                );
            }
        }
    }

    /// <summary>Each lever of a DIP switch joins two opposite pins. Of any other switch, any two may meet.</summary>
    private static bool MayClose(Part part, Pin one, Pin other) =>
        !$"{part.Value} {part.Footprint}".Contains("DIP", StringComparison.OrdinalIgnoreCase)
        || !int.TryParse(one.Number, CultureInfo.InvariantCulture, out var a)
        || !int.TryParse(other.Number, CultureInfo.InvariantCulture, out var b)
        || a + b == part.Pins.Count + 1;
}

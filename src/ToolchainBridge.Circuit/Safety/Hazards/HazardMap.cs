using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Safety.Hazards;

/// <summary>
/// Finds the nodes whose toggling could reset, power down or reprogram something. That kills the chain, and is the
/// commonest way for a scan test to fail in the field.
/// </summary>
internal sealed class HazardMap
{
    /// <summary>Enough for a base resistor and its transistor.</summary>
    private const int CouplingHops = 2;

    private readonly BoardWiring _wiring;
    private readonly ILookup<(string Part, string Number), string> _ports;
    private readonly Dictionary<Node, string> _reserved = [];
    private readonly Dictionary<Node, string> _suspect = [];
    private readonly Dictionary<Node, bool> _required = [];

    public HazardMap(BoardWiring wiring, IReadOnlyList<ScanDevice> devices)
    {
        _wiring = wiring;
        Overvoltages = new Overvoltages(wiring, devices);
        _ports = devices
            .SelectMany(device => device.Pins, (device, pin) => (device.Part, pin))
            .ToLookup(entry => (entry.Part, entry.pin.Value), entry => entry.pin.Key);
        foreach (var device in devices)
        {
            Reserve(device);
        }

        foreach (var (pin, reason) in new PowerPins(wiring).All())
        {
            if (wiring.NodeOf(pin.Net) is { Supply: null } node)
            {
                _suspect.TryAdd(node, reason);
            }
        }

        foreach (var node in wiring.Nodes.Where(node => node.Supply is null && !_reserved.ContainsKey(node)))
        {
            if (ByName(node) is { } reason)
            {
                _suspect.TryAdd(node, reason);
            }
        }

        Spread();
        foreach (var header in JtagHeaders(devices))
        {
            MarkMated(header, $"it is on the JTAG header {header.Reference}, where the tester may drive it");
        }

        foreach (var inlet in UsbPower.Inlets(wiring))
        {
            MarkMated(
                inlet,
                $"it is on the USB connector {inlet.Reference}, which may power the board from a computer"
            );
        }
    }

    public Overvoltages Overvoltages { get; }

    /// <summary>Why a node is a TAP or compliance net, which is never driven; null when it is not.</summary>
    public string? Reserved(Node node) => _reserved.GetValueOrDefault(node);

    /// <summary>Why a node is left alone unless the user says otherwise; null when nothing speaks against it.</summary>
    public string? Suspect(Node node) => _suspect.GetValueOrDefault(node);

    /// <summary>The level that a compliance or TRST pin needs on the node.</summary>
    public bool? RequiredLevel(Node node) => _required.TryGetValue(node, out var level) ? level : null;

    private void Reserve(ScanDevice device)
    {
        var tap = device.Bsdl.Tap;
        foreach (var port in new[] { tap.Tck, tap.Tms, tap.Tdi, tap.Tdo, tap.Trst })
        {
            Reserve(device, port, "TAP pin");
        }

        foreach (
            var port in device.Bsdl.CompliancePatterns.SelectMany(pattern => pattern.Keys).Order(StringComparer.Ordinal)
        )
        {
            Reserve(device, port, "compliance pin");
        }

        foreach (var (port, isHigh) in CompliancePins.RequiredLevels(device, _wiring))
        {
            if (_wiring.NodeOf(device, port) is { } node)
            {
                _required[node] = isHigh;
            }
        }
    }

    private void Reserve(ScanDevice device, string? port, string role)
    {
        if (_wiring.NodeOf(device, port) is { Supply: null } node)
        {
            _reserved.TryAdd(node, $"it is on the {role} {port} of {device.Part}");
        }
    }

    private string? ByName(Node node)
    {
        // A memory's reset is one that the test wants to hold, whatever the controller calls its pin.
        var endsAtModels = EndsAtModels(node);
        if (endsAtModels && node.Pins.Exists(pin => _wiring.KindOf(pin).IsMemory()))
        {
            return null;
        }

        var pinNames = node
            .Pins.Where(pin => _wiring.RoleOf(pin) is null || _wiring.Parts.IsScanDevice(pin.Part))
            .Where(pin => !_wiring.KindOf(pin).IsPassive() || _wiring.KindOf(pin) == PartKind.Connector)
            .SelectMany(NamesOf, (pin, name) => (Name: name, Owner: $"pin {name} of {pin.Part}"));
        var hasPinNames = node.Pins.Exists(pin => pin.Function.Length > 0);
        var netNames = (endsAtModels ? [] : node.Nets)
            .Where(net => !(hasPinNames && SignalName.IsGenerated(net)))
            .Select(net => (Name: SignalName.Leaf(net), Owner: node.Nets.Count == 1 ? "its name" : net));
        return netNames
            .Concat(pinNames)
            .Select(named =>
                HazardNames.Meaning(named.Name) is { } meaning ? $"{named.Owner} looks like {meaning}" : null
            )
            .FirstOrDefault(reason => reason is not null);
    }

    /// <summary>
    /// A scan device's symbol lists every function that a pin could have; its BSDL port names the one that it always
    /// has.
    /// </summary>
    private IEnumerable<string> NamesOf(Pin pin) =>
        _ports[(pin.Part, pin.Number)]
            .Select(port => port.StartsWith("IO_", StringComparison.Ordinal) ? "" : port)
            .DefaultIfEmpty(pin.Function);

    /// <summary>
    /// A model beats a net's name, where the net leads from one scan pin to modelled parts and no further.
    /// </summary>
    private bool EndsAtModels(Node node)
    {
        var others = node.Pins.FindAll(pin => !_wiring.Parts.IsScanDevice(pin.Part));
        var ends = others.FindAll(pin => !IsIncidental(pin));
        return node.Pins.Count - others.Count == 1 && ends.Count > 0 && ends.TrueForAll(IsModelledEnd);

        bool IsIncidental(Pin pin) =>
            _wiring.KindOf(pin) is PartKind.Resistor or PartKind.Capacitor or PartKind.EsdArray
            || _wiring.Part(pin.Part).Pins.Count == 1;

        bool IsModelledEnd(Pin pin) =>
            _wiring.KindOf(pin) == PartKind.Led
            || (
                _wiring.RoleOf(pin) is not null
                && (_wiring.KindOf(pin).IsMemory() || _wiring.KindOf(pin) == PartKind.I2c)
            );
    }

    /// <summary>
    /// A diode, transistor or large resistor passes a level on, as from USER_PROGRAMN to a programming pin.
    /// </summary>
    private void Spread()
    {
        // For each node that has been reached, the hazard that it leads to.
        var hazardOf = _suspect.Keys.Union(_reserved.Keys).ToDictionary(node => node, node => node);
        for (var hop = 0; hop < CouplingHops; hop++)
        {
            var reached = hazardOf.Keys.ToHashSet();
            foreach (var node in _wiring.Nodes.Where(node => !reached.Contains(node)))
            {
                if (
                    node.Couplings.Find(coupling =>
                        coupling.Kind != PartKind.Button && reached.Contains(coupling.Far)
                    ) is
                    { } via
                )
                {
                    hazardOf[node] = hazardOf[via.Far];
                    _suspect[node] =
                        $"it leads through {via.Pin.Part} to {hazardOf[node]}, which must not be disturbed";
                }
            }
        }
    }

    /// <summary>The small connectors that carry TCK. The tester is plugged into one of them.</summary>
    private IEnumerable<Part> JtagHeaders(IReadOnlyList<ScanDevice> devices)
    {
        const int LargestHeader = 20;
        return devices
            .SelectMany(device =>
                _wiring.NodeOf(device, device.Bsdl.Tap.Tck) is { Supply: null } clock ? clock.Pins : []
            )
            .Where(pin => _wiring.KindOf(pin) == PartKind.Connector)
            .Select(pin => _wiring.Part(pin.Part))
            .Where(part => part.Pins.Count <= LargestHeader);
    }

    /// <summary>
    /// Marks the signals of a connector that, unlike the others, has something plugged into it during the test.
    /// </summary>
    private void MarkMated(Part connector, string reason)
    {
        foreach (var node in _wiring.SignalsOf(connector.Pins))
        {
            _suspect.TryAdd(node, reason);
        }
    }
}

using ToolchainBridge.Boards;

namespace ToolchainBridge.Scan.Nets;

/// <summary>A board as an electrical test meets it: its fitted parts, and its nets grouped into supplies and nodes.</summary>
internal sealed class Wiring
{
    private readonly Dictionary<string, Node> _nodeOfNet;
    private readonly Dictionary<string, (Part Part, PartKind Kind)> _parts;
    private readonly Dictionary<(string Part, string Number), Pin> _pins = [];

    public Wiring(IReadOnlyList<Part> parts, IReadOnlyList<Node> nodes, IReadOnlySet<string> obscureArrays)
    {
        (Parts, Nodes, ObscureArrays) = (parts, nodes, obscureArrays);
        _nodeOfNet = nodes.SelectMany(node => node.Nets, (node, net) => (node, net)).ToDictionary(entry => entry.net, entry => entry.node);
        _parts = parts.ToDictionary(part => part.Reference, part => (part, PartKinds.Of(part)));
        foreach (var pin in parts.SelectMany(part => part.Pins))
        {
            _pins.TryAdd((pin.Part, pin.Number), pin);
        }
    }

    /// <summary>The fitted parts, by reference.</summary>
    public IReadOnlyList<Part> Parts { get; }

    public IReadOnlyList<Node> Nodes { get; }

    /// <summary>The resistor parts of which nothing shows which pins they join.</summary>
    public IReadOnlySet<string> ObscureArrays { get; }

    public Part Part(string reference) => _parts[reference].Part;

    public bool IsFitted(string reference) => _parts.ContainsKey(reference);

    public PartKind KindOf(Pin pin) => _parts[pin.Part].Kind;

    public Node? NodeOf(string? net) => net is null ? null : _nodeOfNet.GetValueOrDefault(net);

    /// <summary>The pin of a device's port; null when the board does not have it, as when a netlist omits unconnected pins.</summary>
    public Pin? PinOf(ScanDevice device, string? port) =>
        port is not null && device.Pins.TryGetValue(port, out var number) ? _pins.GetValueOrDefault((device.Part, number)) : null;

    public Node? NodeOf(ScanDevice device, string? port) => NodeOf(PinOf(device, port)?.Net);

    public IEnumerable<Supply> SuppliesOf(string part) =>
        Part(part).Pins.Select(pin => NodeOf(pin.Net)?.Supply).OfType<Supply>().Distinct();
}

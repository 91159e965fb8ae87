using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Wiring;

/// <summary>
/// A board as an electrical test meets it: its fitted parts, and its nets grouped into supplies and nodes.
/// </summary>
public sealed class BoardWiring
{
    private readonly Dictionary<string, Node> _nodeOfNet;
    private readonly Dictionary<string, Part> _present;
    private readonly Dictionary<(string Part, string Number), Pin> _pins = [];

    internal BoardWiring(
        BoardParts parts,
        IReadOnlyList<Part> present,
        IReadOnlyList<Node> nodes,
        IReadOnlySet<string> obscureArrays
    )
    {
        Parts = parts;
        Present = present;
        Nodes = nodes;
        ObscureArrays = obscureArrays;
        _nodeOfNet = nodes.SelectMany(node => node.Nets, (node, net) => (net, node)).ToDictionary();
        _present = present.ToDictionary(part => part.Reference);
        HasPartValues = present.Any(part => part.Value.Length > 0 || part.PartNumber.Length > 0);
        foreach (var pin in present.SelectMany(part => part.Pins))
        {
            _pins.TryAdd((pin.Part, pin.Number), pin);
        }
    }

    public BoardParts Parts { get; }

    /// <summary>The parts that are or may be fitted, and those whose pads matter without them, by reference.</summary>
    public IReadOnlyList<Part> Present { get; }

    public IReadOnlyList<Node> Nodes { get; }

    /// <summary>The resistor parts of which nothing shows which pins they join.</summary>
    public IReadOnlySet<string> ObscureArrays { get; }

    /// <summary>
    /// Whether the exports give any part a value or a part number. An IPC-D-356 file alone gives none.
    /// </summary>
    internal bool HasPartValues { get; }

    /// <summary>The wiring with every part fitted and no scan device known, for matching BSDL files to parts.</summary>
    public static BoardWiring AsDrawn(BoardParts parts) =>
        new WiringBuilder(parts, _ => Fitting.Fitted, []).Build([], []);

    public Part Part(string reference) => _present[reference];

    public bool IsPresent(string reference) => _present.ContainsKey(reference);

    public PartKind KindOf(Pin pin) => Parts[pin.Part].Kind;

    public Role? RoleOf(Pin pin) => Parts[pin.Part].RoleOf(pin);

    public Node? NodeOf(string? net) => net is null ? null : _nodeOfNet.GetValueOrDefault(net);

    /// <summary>
    /// The pin of a device's port; null when the board does not have it, as when a netlist omits unconnected pins.
    /// </summary>
    public Pin? PinOf(ScanDevice device, string? port) =>
        port is not null && device.Pins.TryGetValue(port, out var number)
            ? _pins.GetValueOrDefault((device.Part, number))
            : null;

    public Node? NodeOf(ScanDevice device, string? port) => NodeOf(PinOf(device, port)?.Net);

    public IEnumerable<Supply> SuppliesOf(string part) =>
        Part(part).Pins.Select(pin => NodeOf(pin.Net)?.Supply).OfType<Supply>().Distinct();

    /// <summary>The nodes of some pins, apart from supplies.</summary>
    public IEnumerable<Node> SignalsOf(IEnumerable<Pin> pins) =>
        pins.Select(pin => NodeOf(pin.Net)).OfType<Node>().Where(node => node.Supply is null).Distinct();
}

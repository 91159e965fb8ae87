using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts;

namespace ToolchainBridge.Formats.Ipc2581;

/// <summary>
/// What each layer is for. The inner copper layers are taken in the order in which the file lists them.
/// </summary>
internal sealed class LayerTable(XmlCursor xml)
{
    private readonly List<StackupLayer> _listedCopper = [];
    private readonly Dictionary<string, Sides> _sides = [];
    private readonly Dictionary<Sides, string> _masks = [];
    private readonly Dictionary<string, (string? From, string? To)> _drills = [];

    /// <summary>From top to bottom. It is first asked for in a step, and the layers come before the steps.</summary>
    public List<StackupLayer> Copper =>
        field ??= [
            .. _listedCopper.OrderBy(layer => layer.Side != Sides.Top).ThenBy(layer => layer.Side == Sides.Bottom),
        ];

    private Dictionary<string, int> Places =>
        field ??= Copper.Index().ToDictionary(layer => layer.Item.Name, layer => layer.Index);

    public void ReadLayer()
    {
        var name = xml.Text("name");
        var side =
            xml.Is("side", "TOP") ? Sides.Top
            : xml.Is("side", "BOTTOM") ? Sides.Bottom
            : Sides.None;
        if (!_sides.TryAdd(name, side))
        {
            return;
        }

        switch (xml["layerFunction"]?.ToUpperInvariant())
        {
            case "CONDUCTOR" or "CONDFILM" or "CONDFOIL" or "SIGNAL" or "PLANE" or "MIXED":
                _listedCopper.Add(new StackupLayer(name, side, xml.Is("polarity", "NEGATIVE")));
                break;

            // A rigid-flex board has masks further in, too. The outermost are the first on top and the last underneath.
            case "SOLDERMASK" when side == Sides.Bottom || (side == Sides.Top && !_masks.ContainsKey(side)):
                _masks[side] = name;
                break;
            case "DRILL" or "ROUT":
                _drills[name] = ReadSpanNames();
                break;
        }
    }

    /// <summary>The place of a layer among the copper layers; null for any other.</summary>
    public int? CopperIndex(string layer) => Places.TryGetValue(layer, out var index) ? index : null;

    public Sides SideOf(string layer) => _sides.GetValueOrDefault(layer);

    public bool IsMask(string layer) => _masks.GetValueOrDefault(SideOf(layer)) == layer;

    /// <summary>The copper layers that the holes of a drill layer reach; null for any other layer.</summary>
    public (int First, int Last)? DrillSpan(string layer) =>
        _drills.TryGetValue(layer, out var names) ? Span(names) : null;

    /// <summary>Reads the Span within the element at hand. With none, a hole goes through the board.</summary>
    public (int First, int Last) ReadSpan() => Span(ReadSpanNames());

    private (string? From, string? To) ReadSpanNames() =>
        xml.Children("Span").Select(_ => (xml["fromLayer"], xml["toLayer"])).ToList().FirstOrDefault();

    private (int First, int Last) Span((string? From, string? To) names)
    {
        var from = CopperIndex(names.From ?? "") ?? 0;
        var to = CopperIndex(names.To ?? "") ?? Math.Max(0, Copper.Count - 1);
        return (Math.Min(from, to), Math.Max(from, to));
    }
}

using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts;

namespace ToolchainBridge.Formats.Ipc2581;

/// <summary>
/// Reads one Step. Pads come layer by layer, or in revision B also stack by stack, as Altium writes them.
/// </summary>
internal sealed class StepReader(XmlCursor xml, FigureReader shapes, LayerTable layers, bool wantsCopper)
{
    private readonly LayeredLayout _layout = new(layers.Copper, wantsCopper);
    private readonly HashSet<(long, long)> _holesOfStacks = [];
    private readonly Dictionary<string, string?> _nets = [];
    private readonly StepParts _parts = new(xml, shapes, layers);
    private readonly List<StepRepeat> _repeats = [];
    private Point _datum;

    public string Name { get; } = xml["name"] ?? "";

    public List<IReadOnlyList<Point>> Outline { get; } = [];

    public LayoutStep Step => new(Name, _parts.Count > 0, _datum, _repeats);

    public void Read()
    {
        foreach (var name in xml.Children())
        {
            switch (name)
            {
                case "Profile":
                    Outline.AddRange(shapes.ReadRegion(name).Rings());
                    break;
                case "Datum":
                    _datum = xml.Point();
                    break;
                case "StepRepeat":
                    _repeats.Add(ReadRepeat());
                    break;
                case "Package":
                    _parts.ReadPackage();
                    break;
                case "Component":
                    _parts.ReadComponent();
                    break;
                case "LogicalNet":
                    _parts.ReadLogicalNet();
                    break;
                case "PhyNetGroup":
                    ReadTestPoints();
                    break;
                case "PadStack":
                    ReadPadStack();
                    break;
                case "LayerFeature":
                    ReadLayer(xml.Text("layerRef"));
                    break;
            }
        }
    }

    public LayeredLayout Finish(BomReader bom)
    {
        _parts.AddTo(_layout, bom);
        return _layout;
    }

    private static (long, long) PlaceOf(Hole hole) =>
        ((long)Math.Round(hole.Position.X * 100), (long)Math.Round(hole.Position.Y * 100));

    /// <summary>The net of the element at hand, as one string for all that are on it.</summary>
    private string? ReadNet() =>
        xml["net"] is not { } name ? null
        : _nets.TryGetValue(name, out var net) ? net
        : _nets[name] = PlaceholderNames.Net(name);

    private StepRepeat ReadRepeat() =>
        new(
            xml.Text("stepRef"),
            xml.Point(),
            new Point(xml.Length("dx", 0), xml.Length("dy", 0)),
            (int)xml.Number("nx", 1),
            (int)xml.Number("ny", 1),
            xml.Number("angle", 0),
            xml.Flag("mirror") == true
        );

    private void ReadTestPoints()
    {
        foreach (var _ in xml.Children("PhyNet").SelectMany(_ => xml.Children("PhyNetPoint")))
        {
            if (layers.SideOf(xml["layerRef"] ?? "") is not Sides.None and var side && xml["exposure"] is not null)
            {
                var isExposed =
                    xml.Is("exposure", "EXPOSED")
                    || xml.Is("exposure", side == Sides.Top ? "COVERED_SECONDARY" : "COVERED_PRIMARY");
                _layout.Masks.AddTestPoint(side, xml.Point(), isExposed);
            }
        }
    }

    private void ReadPadStack()
    {
        var net = ReadNet();
        foreach (var name in xml.Children())
        {
            if (name == "LayerHole")
            {
                var hole = ReadHole(default, net) with { Span = layers.ReadSpan() };
                _holesOfStacks.Add(PlaceOf(hole));
                _layout.AddHole(hole);
            }
            else if (name == "LayerPad")
            {
                ReadPad(xml.Text("layerRef"), net, isPositive: true, isTestPoint: false);
            }
        }
    }

    private void ReadLayer(string layer)
    {
        var copper = layers.CopperIndex(layer);
        var isMask = layers.IsMask(layer);
        var span = layers.DrillSpan(layer);
        if (copper is null && !isMask && span is null)
        {
            return;
        }

        foreach (var _ in xml.Children("Set"))
        {
            var net = ReadNet();
            var isPositive = !xml.Is("polarity", "NEGATIVE");
            var isTestPoint = xml.Flag("testPoint") == true;
            foreach (var name in xml.Children())
            {
                switch (name)
                {
                    case "Pad" or "Features" when isMask:
                    case "Pad":
                        ReadPad(layer, net, isPositive, isTestPoint);
                        break;
                    case "Features" when copper is { } index && _layout.Copper is { } drawing && _layout.Needs(index):
                        PlacedShapes
                            .Read(xml, shapes, isPositive)
                            .Features.ForEach(feature => drawing.Draw(index, feature, net));
                        break;
                    case "Hole" or "SlotCavity" when span is not null:
                        AddUnlessInStack(name == "Hole" ? ReadHole(span.Value, net) : ReadSlot(span.Value, net));
                        break;
                }
            }
        }
    }

    /// <summary>
    /// A pad on an inner layer is read for its pin, since a part of a rigid-flex board may have no other.
    /// </summary>
    private void ReadPad(string layer, string? net, bool isPositive, bool isTestPoint)
    {
        if (layers.IsMask(layer))
        {
            PlacedShapes
                .Read(xml, shapes, isPositive)
                .Features.ForEach(opening => _layout.Masks.AddOpening(layers.SideOf(layer), opening));
        }
        else if (layers.CopperIndex(layer) is { } index)
        {
            var (features, pin) = PlacedShapes.Read(xml, shapes, isPositive);
            var pad = pin is { } named ? _parts.PadOf(named, features[0].Place.At, net) : null;
            if (_layout.Needs(index))
            {
                features.ForEach(copper => _layout.AddLand(index, copper, net, pad, isTestPoint));
            }
        }
    }

    /// <summary>Altium lists each hole in its pad stack, and again on a drill layer.</summary>
    private void AddUnlessInStack(Hole hole)
    {
        if (hole.Diameter > 0 && !_holesOfStacks.Contains(PlaceOf(hole)))
        {
            _layout.AddHole(hole);
        }
    }

    private Hole ReadHole((int, int) span, string? net) =>
        new(ReadPlating(), xml.Point(), xml.Length("diameter"), span, net);

    private Hole ReadSlot((int, int) span, string? net)
    {
        var kind = ReadPlating();
        var slot = PlacedShapes.Read(xml, shapes).Features[0];
        return Hole.Of(slot, kind, span, net);
    }

    private PadKind ReadPlating() =>
        xml["platingStatus"]?.ToUpperInvariant() switch
        {
            "VIA" or "VIA_CAPPED" => PadKind.Via,
            "PLATED" => PadKind.ThroughHole,
            _ => PadKind.Hole,
        };
}

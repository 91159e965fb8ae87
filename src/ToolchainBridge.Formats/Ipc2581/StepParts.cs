using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Geometry;
using ToolchainBridge.Formats.Layouts;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Ipc2581;

/// <summary>
/// The packages, components and pins of a step. They name each other and come in any order, so they are joined at the
/// end.
/// </summary>
internal sealed class StepParts(XmlCursor xml, FigureReader shapes, LayerTable layers)
{
    private readonly Dictionary<string, Package> _packages = [];
    private readonly List<Component> _components = [];
    private readonly OrderedDictionary<(string Part, string Number, long X, long Y), PadStack> _pads = [];
    private readonly OrderedDictionary<(string Part, string Number), string?> _logicalNets = [];

    public int Count => _components.Count;

    public void ReadPackage()
    {
        var package = _packages[xml.Text("name")] = new Package([], []);
        foreach (var child in xml.Children())
        {
            if (child == "Outline")
            {
                package.Outline.AddRange(shapes.ReadRegion(child).Outline);
            }
            else if (child == "Pin")
            {
                package.Pins.Add((xml.Text("number"), PlacedShapes.Read(xml, shapes).Features[0]));
            }
        }
    }

    public void ReadComponent()
    {
        var reference = xml["refDes"] ?? "";
        var package = xml["packageRef"] ?? "";
        var layer = xml["layerRef"] ?? "";
        var height = Math.Max(0, xml["height"] is null or "" ? 0 : xml.Length("height"));
        var turn = Transform.None;
        var position = default(Point);
        var properties = new PartProperties();
        foreach (var child in xml.Children())
        {
            switch (child)
            {
                case "Xform":
                    turn = shapes.ReadTransform();
                    break;
                case "Location":
                    position = xml.Point();
                    break;
                case "NonstandardAttribute":
                    properties.Set(xml["name"] ?? "", xml["value"] ?? "");
                    break;
            }
        }

        _components.Add(
            new Component(reference, package, layer, new Transform(position).After(turn), properties)
            {
                Height = height,
            }
        );
    }

    public void ReadLogicalNet()
    {
        var net = PlaceholderNames.Net(xml.Text("name"));
        foreach (var _ in xml.Children("PinRef"))
        {
            _logicalNets[(xml["componentRef"] ?? "", xml.Text("pin"))] = net;
        }
    }

    /// <summary>The pad that a pin has at a place. Each layer names it again, and a pin may have several.</summary>
    public PadStack PadOf((string Part, string Number) pin, Point position, string? net)
    {
        var key = (pin.Part, pin.Number, (long)Math.Round(position.X * 1000), (long)Math.Round(position.Y * 1000));
        var pad = _pads.TryGetValue(key, out var known)
            ? known
            : _pads[key] = new PadStack(position, net) { IsPin = true };
        pad.Net ??= net;
        return pad;
    }

    public void AddTo(LayeredLayout layout, BomReader bom)
    {
        var pads = _pads.ToLookup(pad => pad.Key.Part, pad => (pad.Key.Number, Pad: pad.Value));
        var listed = _logicalNets.Keys.ToLookup(pin => pin.Part, pin => pin.Number);
        var sameReference = _components.ToLookup(component => component.Reference);

        // A pin of a part that the file does not place is still on its net, and may drive it.
        var unplaced = pads.Select(part => part.Key)
            .Union(listed.Select(part => part.Key))
            .Where(reference => !sameReference.Contains(reference))
            .Select(reference => new Component(reference, "", "", Transform.None, new PartProperties()));
        foreach (var component in _components.Concat(unplaced))
        {
            var reference = component.Reference;
            var package = _packages.GetValueOrDefault(component.Package) ?? new Package([], []);
            var pins = pads[reference]
                .Where(pin => IsNearest(component, sameReference[reference], pin.Pad.Position))
                .ToList();
            var expected =
                pins.Count > 0 ? listed[reference] : package.Pins.Select(pin => pin.Number).Union(listed[reference]);
            var missing = expected.Except(pins.Select(pin => pin.Number)).ToList();
            pins.AddRange(PadsFromPackage(component, package, missing, layout));
            pins.ForEach(pin => pin.Pad.Net ??= _logicalNets.GetValueOrDefault((reference, pin.Number)));

            var part = new PartDraft(PlaceholderNames.Reference(reference), [])
            {
                Footprint = component.Package,
                Side = SideOf(component),
                Height = component.Height,
                Body = Polygons.Hull(package.Outline.Select(component.Place.Apply)),
            };
            var described = component.Properties.Describe(bom.Describe(reference, part));
            layout.AddPart(described, pins.ConvertAll(pin => (PlaceholderNames.Pin(pin.Number, pin.Pad.Net), pin.Pad)));
        }
    }

    /// <summary>Where parts share a reference, only its place tells which of them a pad belongs to.</summary>
    private static bool IsNearest(Component component, IEnumerable<Component> sameReference, Point pad) =>
        sameReference.Count() <= 1
        || ReferenceEquals(component, sameReference.MinBy(other => other.Place.At.DistanceTo(pad)));

    /// <summary>An export for assembly has no copper layers, so its pads are those that the package draws.</summary>
    private IEnumerable<(string Number, PadStack Pad)> PadsFromPackage(
        Component part,
        Package package,
        List<string> numbers,
        LayeredLayout layout
    )
    {
        var drawn = numbers.Count > 0 ? package.Pins.ToLookup(pin => pin.Number, pin => pin.Shape) : null;
        foreach (var number in numbers)
        {
            foreach (var shape in drawn![number].DefaultIfEmpty(new Feature(FigureGroup.Empty, Transform.None)))
            {
                var copper = shape with { Place = part.Place.After(shape.Place) };
                var pad = new PadStack(copper.Place.At, net: null) { IsPin = true };
                if (layers.CopperIndex(part.Layer) is { } layer)
                {
                    layout.AddLand(layer, copper, net: null, pad);
                }

                yield return (number, pad);
            }
        }
    }

    /// <summary>
    /// A part of a rigid-flex board may sit on an inner layer, and then faces down if it is mirrored.
    /// </summary>
    private Sides SideOf(Component component) =>
        layers.SideOf(component.Layer) is not Sides.None and var side ? side
        : component.Layer.Length == 0 ? Sides.None
        : component.Place.IsMirrored ? Sides.Bottom
        : Sides.Top;

    private sealed record Package(List<Point> Outline, List<(string Number, Feature Shape)> Pins);

    private sealed record Component(
        string Reference,
        string Package,
        string Layer,
        Transform Place,
        PartProperties Properties
    )
    {
        public double Height { get; init; }
    }
}

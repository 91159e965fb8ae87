using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Odb;

/// <summary>
/// A step's <c>eda/data</c>: its nets, the features that belong to each, and its packages. All go by their numbers.
/// </summary>
internal sealed class OdbEdaData
{
    private readonly OdbRecords _records;
    private readonly List<(string Name, List<(int Index, OdbSubnet Subnet)>? Features)> _layers = [];
    private readonly Func<string, bool> _isNeeded;
    private readonly List<Region> _contours = [];
    private OdbSubnet? _subnet;
    private bool _isInPackageOutline;

    /// <param name="isNeeded">Whether the features of a layer will be read.</param>
    public OdbEdaData(OdbRecords records, Func<string, bool> isNeeded)
    {
        _records = records;
        _isNeeded = isNeeded;
        while (records.Next())
        {
            ReadRecord();
        }
    }

    /// <summary>The tool that wrote it.</summary>
    public string Source { get; private set; } = "";

    /// <summary>The name of each net; null for the one that holds what is on none.</summary>
    public List<string?> Nets { get; } = [];

    public List<OdbPackage> Packages { get; } = [];

    /// <summary>
    /// On each side, the last component and its last toeprint that a net names. A whole components file reaches that
    /// far.
    /// </summary>
    public Dictionary<Sides, (int Component, int Toeprint)> LastToeprints { get; } = [];

    /// <summary>The subnet of each feature of a layer that has one, by the feature's number.</summary>
    public Dictionary<int, OdbSubnet> SubnetsOn(string layer)
    {
        var features = _layers.Find(one => one.Name.Equals(layer, StringComparison.OrdinalIgnoreCase)).Features ?? [];
        Dictionary<int, OdbSubnet> subnets = new(features.Count);
        foreach (var (index, subnet) in features)
        {
            // Some writers list a pin's pad under a via as well.
            if (!subnets.TryAdd(index, subnet) && subnets[index].Toeprint is null)
            {
                subnets[index] = subnet;
            }
        }

        return subnets;
    }

    private void ReadRecord()
    {
        var keyword = _records.Keyword;
        if (keyword.SequenceEqual("FID"u8))
        {
            ReadFeatureId();
        }
        else if (keyword.SequenceEqual("SNT"u8))
        {
            ReadSubnet();
        }
        else if (keyword.SequenceEqual("NET"u8))
        {
            Nets.Add(PlaceholderNames.Net(_records.Fields()));
            _subnet = null;
        }
        else if (keyword.SequenceEqual("PKG"u8))
        {
            Packages.Add(new OdbPackage(_records.Text()));
            _isInPackageOutline = true;
        }
        else if (keyword.SequenceEqual("PIN"u8) && Packages is [.., var package])
        {
            package.Pins.Add((_records.Text(), ReadPinPlace()));
            _isInPackageOutline = false;
        }
        else if (keyword.SequenceEqual("LYR"u8))
        {
            while (_records.Text() is { Length: > 0 } name)
            {
                _layers.Add((name, _isNeeded(name) ? [] : null));
            }
        }
        else if (keyword.SequenceEqual("HDR"u8))
        {
            Source = _records.Fields();
        }
        else if (keyword.SequenceEqual("FGR"u8))
        {
            // The features of a group, such as the strokes of a text, are on no net.
            _subnet = null;
        }
        else if (keyword.Length == 2)
        {
            ReadOutline();
        }
        else if (!keyword.SequenceEqual("PRP"u8))
        {
            // Nets go by their order, so a garbled NET record that was skipped would move pins to other nets.
            throw _records.Unknown();
        }
    }

    /// <summary>A pin's place follows its type, and the rest of its name if that has a blank.</summary>
    private Point ReadPinPlace()
    {
        while (_records.HasField && !_records.IsAtNumber)
        {
            _records.Word();
        }

        return _records.Point();
    }

    private void ReadFeatureId()
    {
        _records.Word();
        var layer = _records.Integer();
        var index = _records.Integer();
        if (layer < 0 || layer >= _layers.Count)
        {
            throw _records.Error($"The LYR record lists no layer {layer}.");
        }

        if (_subnet is not null)
        {
            _layers[layer].Features?.Add((index, _subnet));
        }
    }

    private void ReadSubnet()
    {
        var net = Nets.Count > 0 ? Nets[^1] : throw _records.Unknown();
        var type = _records.Word();
        if (!type.SequenceEqual("TOP"u8))
        {
            _subnet = new OdbSubnet(net, isVia: type.SequenceEqual("VIA"u8));
            return;
        }

        var side = _records.Flag('T', 'B') ? Sides.Top : Sides.Bottom;
        var component = _records.Integer();
        var index = _records.Integer();
        _subnet = new OdbSubnet(net, isVia: false) { Toeprint = (side, component, index) };
        if (component >= 0 && LastToeprints.GetValueOrDefault(side).CompareTo((component, index)) <= 0)
        {
            LastToeprints[side] = (component, index);
        }
    }

    /// <summary>The outline that follows a PKG record is the package's. Those after a PIN record are skipped.</summary>
    private void ReadOutline()
    {
        if (!_isInPackageOutline || OdbFeatures.ReadContour(_records, _contours))
        {
            return;
        }

        var outline = Packages[^1].Outline;
        void Add(Point centre, RoundedRectangle box) =>
            outline.AddRange(box.Outline().Select(new Transform(centre).Apply));
        switch (_records.Keyword)
        {
            case [(byte)'R', (byte)'C']:
                var corner = _records.Point();
                var size = _records.Point();
                Add(new Point(corner.X + (size.X / 2), corner.Y + (size.Y / 2)), new RoundedRectangle(size.X, size.Y));
                break;
            case [(byte)'C', (byte)'R']:
                Add(_records.Point(), RoundedRectangle.Circle(2 * _records.Length()));
                break;
            case [(byte)'S', (byte)'Q']:
                var centre = _records.Point();
                var side = 2 * _records.Length();
                Add(centre, new RoundedRectangle(side, side));
                break;
            case [(byte)'C', (byte)'E']:
                outline.AddRange(_contours.SelectMany(island => island.Outline));
                _contours.Clear();
                break;
        }
    }
}

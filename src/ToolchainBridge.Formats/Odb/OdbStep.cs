using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Layouts;
using ToolchainBridge.Formats.Layouts.Figures;

namespace ToolchainBridge.Formats.Odb;

/// <summary>
/// Reads one step. Unless copper is wanted, it opens only the masks, the drills and the outer layers, for their pads.
/// </summary>
internal sealed class OdbStep
{
    private readonly OdbJob _job;
    private readonly string _name;
    private readonly OdbMatrix _matrix;
    private readonly LayeredLayout _layout;
    private readonly OdbEdaData _eda;
    private readonly OdbSymbols _symbols;
    private readonly Dictionary<Sides, List<List<PadStack>>> _components = [];
    private readonly HashSet<PadStack> _linkedPads = [];

    public OdbStep(OdbJob job, string name, OdbMatrix matrix, OdbSymbols symbols, bool wantsCopper)
    {
        _job = job;
        _name = name;
        _matrix = matrix;
        _layout = new LayeredLayout(matrix.Copper, wantsCopper);
        _symbols = symbols;
        var needed = matrix
            .Copper.Where((_, layer) => _layout.Needs(layer))
            .Select(layer => layer.Name)
            .Concat([matrix.TopMask, matrix.BottomMask, .. matrix.Drills.Select(drill => drill.Name)])
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        _eda = new OdbEdaData(job.Require($"steps/{name}/eda/data"), needed.Contains);
    }

    public string Source => _eda.Source;

    public static string ComponentsOf(string step, Sides side) =>
        $"steps/{step}/layers/comp_+_{(side == Sides.Top ? "top" : "bot")}/components";

    public LayeredLayout Read()
    {
        foreach (var (side, mask) in new[] { (Sides.Top, _matrix.TopMask), (Sides.Bottom, _matrix.BottomMask) })
        {
            var member = ComponentsOf(_name, side);
            if (_job.Has(member) || _eda.LastToeprints.ContainsKey(side))
            {
                _components[side] = new OdbComponents(_job.Require(member), side, _eda, _layout).Read();
            }

            if (mask is not null)
            {
                ReadLayer(mask, (features, _, _) => _layout.Masks.AddOpening(side, features.Read()));
            }
        }

        foreach (var layer in Enumerable.Range(0, _matrix.Copper.Count).Where(_layout.Needs))
        {
            ReadLayer(_matrix.Copper[layer].Name, (features, records, subnet) =>
                ReadCopper(layer, features, records, subnet)
            );
        }

        foreach (var (name, span) in _matrix.Drills)
        {
            ReadLayer(name, (features, records, subnet) =>
                ReadHole(features.Read(), records.Attribute(".drill"), span, subnet)
            );
        }

        return _layout;
    }

    private void ReadLayer(string layer, Action<OdbFeatures, OdbRecords, OdbSubnet?> read)
    {
        var member = $"steps/{_name}/layers/{layer}/features";
        var subnets = _eda.SubnetsOn(layer);
        if (subnets.Count == 0 && !_job.Has(member))
        {
            return;
        }

        var records = _job.Require(member);
        var features = new OdbFeatures(records, _symbols);
        while (features.Next())
        {
            read(features, records, subnets.GetValueOrDefault(features.Index));
        }

        if (subnets.Keys.Any(index => index > features.Index))
        {
            throw records.CutOff("The job's nets refer to more features than this layer has.");
        }
    }

    private void ReadCopper(int layer, OdbFeatures features, OdbRecords records, OdbSubnet? subnet)
    {
        if (subnet?.Toeprint is null && (!features.IsPad || subnet is { IsVia: false }))
        {
            _layout.Copper?.Draw(layer, features.Read(), subnet?.Net);
            return;
        }

        var isTestPoint = records.Attribute(".test_point") is not null;
        var feature = features.Read();
        _layout.AddLand(layer, feature, subnet?.Net, subnet?.PinOf(feature, _components, _linkedPads), isTestPoint);
    }

    /// <param name="type">The attribute <c>.drill</c>, an index into its options: plated, non_plated and via.</param>
    private void ReadHole(Feature feature, string? type, (int First, int Last) span, OdbSubnet? subnet)
    {
        var pin = subnet?.PinOf(feature, _components, _linkedPads);
        var kind = (type, subnet) switch
        {
            ("1", _) or (null, null) => PadKind.Hole,
            ("2", _) or (null, { IsVia: true }) when pin is null => PadKind.Via,
            _ => PadKind.ThroughHole,
        };
        var hole = Hole.Of(feature, kind, span, subnet?.Net);
        if (pin is { Hole: null })
        {
            pin.Hole = hole;
        }
        else if (hole.Diameter > 0)
        {
            _layout.AddHole(hole);
        }
    }
}

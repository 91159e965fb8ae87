using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;
using ToolchainBridge.Formats.Text;

namespace ToolchainBridge.Formats.Orcad;

/// <summary>
/// Reads <c>pstxprt.dat</c>, which gives each reference its primitive, and then the nets of <c>pstxnet.dat</c>.
/// </summary>
internal sealed class OrcadNetlistReader
{
    /// <summary>The net that collects every open pin.</summary>
    private const string OpenPins = "NC";

    private const string Mismatch = "orcad.files-differ";

    private readonly NetlistParts _parts = new();
    private readonly Dictionary<string, OrcadPrimitive> _primitives = [];
    private readonly Dictionary<(string Part, string Supply), string> _renamedSupplies = [];
    private string? _partList;

    public void ReadParts(PstScanner file, Dictionary<string, OrcadPrimitive>? primitives)
    {
        _partList = file.Path;
        if (file.Take("DIRECTIVES"u8))
        {
            while (!file.Take("END_DIRECTIVES"u8))
            {
                file.SkipProperties();
            }

            file.Expect(';');
        }

        while (!file.TakeEnd())
        {
            file.Expect("PART_NAME"u8);
            var reference = file.Name();
            var name = file.Text(file.Quoted());
            if (primitives is not null && !primitives.ContainsKey(name))
            {
                throw file.Error(
                    Mismatch,
                    $"{reference} is a {Errors.Quote(name)}, which pstchip.dat lacks. "
                        + "The files come from different exports."
                );
            }

            AddPart(reference, primitives?[name]);
            ReadProperties(file, reference);
            while (file.Take("SECTION_NUMBER"u8))
            {
                file.Name();
                file.Quoted();
                ReadProperties(file, reference);
            }
        }
    }

    public BoardDraft ReadNets(PstScanner file, string path)
    {
        while (!file.TakeEnd())
        {
            file.Expect("NET_NAME"u8);
            var net = file.Text(file.Quoted());
            file.Quoted();
            file.Expect(':');
            file.SkipProperties();
            while (file.Take("NODE_NAME"u8))
            {
                ReadNode(file, net == OpenPins ? null : net);
            }
        }

        var draft = _parts.ToDraft(path);
        foreach (var part in draft.Parts)
        {
            AddHiddenPins(part);
            RemoveSuffixes((List<Terminal>)part.Terminals);
        }

        return draft;
    }

    private void AddPart(string reference, OrcadPrimitive? primitive)
    {
        var part = NetlistParts.NewPart(reference);
        if (primitive is not null)
        {
            _primitives[reference] = primitive;
            part = part with
            {
                Value = primitive.Value,
                Footprint = primitive.Footprint,
                LibraryName = primitive.Symbol,
                PartNumber = primitive.PartNumber,
                Description = primitive.Description,
            };
        }

        _parts.Add(part);
    }

    /// <summary>
    /// Of a part's own properties only one matters: <c>POWER_GROUP='VCC=+3V3;GND=AGND'</c> moves its hidden supply
    /// pins.
    /// </summary>
    private void ReadProperties(PstScanner file, string reference)
    {
        file.Expect(':');
        while (file.TryListedProperty(out var name, out var value))
        {
            foreach (var change in name.SequenceEqual("POWER_GROUP"u8) ? file.Text(value).Split(';') : [])
            {
                if (change.Split('=', StringSplitOptions.TrimEntries) is [var supply, var net])
                {
                    _renamedSupplies[(reference, supply)] = net;
                }
            }
        }
    }

    private void ReadNode(PstScanner file, string? net)
    {
        var reference = file.Name();
        if (!_parts.TryFind(reference, out var part))
        {
            part = _partList is null
                ? _parts.Add(NetlistParts.NewPart(reference))
                : throw file.Error(
                    Mismatch,
                    $"{_partList} lacks the part {Errors.Quote(reference)}. " + "The files come from different exports."
                );
        }

        var number = file.Name();
        file.Quoted();
        file.Expect(':');
        var name = Overbars.InBraces(file.PinName());
        file.SkipProperties();
        var primitive = _primitives.GetValueOrDefault(reference);
        var type = primitive?.PinTypes.GetValueOrDefault(number) ?? PinType.Unknown;
        NetlistParts.Connect(
            part,
            number,
            net,
            name,
            type,
            hasTwoPins: primitive is { PinTypes.Count: 2, HiddenPins.Count: 0 }
        );
    }

    private void AddHiddenPins(PartDraft part)
    {
        if (_primitives.GetValueOrDefault(part.Reference) is not { HiddenPins.Count: > 0 } primitive)
        {
            return;
        }

        var listed = part.Terminals.Select(pin => pin.Number).ToHashSet();
        foreach (var (number, supply) in primitive.HiddenPins.Where(pin => listed.Add(pin.Number)))
        {
            var net = supply is null or OpenPins
                ? null
                : _renamedSupplies.GetValueOrDefault((part.Reference, supply), supply);
            NetlistParts.Connect(part, number, net, supply ?? "", net is null ? PinType.NotConnected : PinType.PowerIn);
        }
    }

    /// <summary>
    /// Capture tells pins of one name apart by their numbers, as in <c>GND#16</c>. That mark does not mean active low.
    /// </summary>
    private static void RemoveSuffixes(List<Terminal> pins)
    {
        static string Stem(Terminal pin) =>
            pin.Function.EndsWith($"#{pin.Number}", StringComparison.Ordinal)
                ? pin.Function[..^(pin.Number.Length + 1)]
                : pin.Function;

        if (!pins.Exists(pin => pin.Function.Contains('#')))
        {
            return;
        }

        var counts = pins.CountBy(Stem).ToDictionary();
        for (var index = 0; index < pins.Count; index++)
        {
            if (Stem(pins[index]) is var stem && counts[stem] > 1)
            {
                pins[index] = pins[index] with { Function = stem };
            }
        }
    }
}

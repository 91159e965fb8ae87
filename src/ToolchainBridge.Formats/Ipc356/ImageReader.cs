using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Drafts;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>Makes a draft of the records of one image.</summary>
internal sealed class ImageReader(Ipc356File file, Image image)
{
    private readonly Units _units = file.Units ?? Units.Inch;

    public (BoardDraft Draft, SolderMask Mask, int UnknownVias) Read(string path)
    {
        var layers = new LayerStack(image.Features, file.LayerCount);
        var nets = file.Aliases.Resolve(image.Features.Select(records => records[0].Net));
        var (pads, mask, unknownVias) = new FeatureReader(file, image, layers, nets).Read();
        var draft = new BoardDraft(path, Parts(pads))
        {
            LoosePads = pads.FindAll(IsLoose),
            Outline = [.. image.Outlines.SelectMany(chain => chain.AsOutline(_units))],
            Copper = image.Conductors.Count > 0 ? Copper(layers, nets) : null,
        };
        return (draft, mask, unknownVias);
    }

    private static List<PartDraft> Parts(List<Pad> pads)
    {
        var named = pads.Where(pad => !IsLoose(pad))
            .Select(pad => (Part: pad.Part ?? "", Terminal: new Terminal(pad.Pin ?? "", pad.Net) { Pad = pad }));

        // A pad with neither part nor pin is still soldered to something, which may drive its net.
        var nameless = pads.Where(pad => IsLoose(pad) && pad is { Kind: PadKind.Surface, Net: not null })
            .Select(pad => (Part: "", Terminal: new Terminal("", pad.Net)));
        return
        [
            .. named
                .Concat(nameless)
                .GroupBy(pin => pin.Part, pin => pin.Terminal)
                .Select(part => PartDraft.OfPads(part.Key, [.. part])),
        ];
    }

    private static bool IsLoose(Pad pad) => pad.Part is null && (pad.Pin is null || pad.Net is null);

    /// <summary>The format has no areas: a writer that gives a plane draws it with tracks.</summary>
    private BoardCopper Copper(LayerStack layers, Dictionary<string, string?> padNets)
    {
        var trackNets = file.Aliases.Resolve(
            image.Conductors.Select(conductor => conductor.Net).Where(field => !padNets.ContainsKey(field))
        );
        string? Net(string field) => padNets.TryGetValue(field, out var name) ? name : trackNets[field];
        var spans = image.Features.SelectMany(records => records, (_, record) => record.Span?.Last ?? 0);
        var count = image
            .Conductors.Select(conductor => conductor.Layer)
            .Concat(spans)
            .Append(layers.Bottom)
            .Append(2)
            .Max();
        var tracks = image.Conductors.SelectMany(conductor =>
            conductor.Chain.AsTracks(Net(conductor.Net), conductor.Layer - 1, _units)
        );
        var vias =
            from records in image.Features
            let drilled = records.Find(record => record is { Drill: > 0, IsUnplated: false })
            let net = Net(records[0].Net)
            where drilled is not null && FeatureReader.KindOf(records, net) == PadKind.Via
            let span = drilled.Span ?? (First: 1, Last: count)
            let diameter = _units.Millimetres(records.Max(record => Math.Max(record.Width, record.Drill)))
            let ends = (One: Math.Clamp(span.First, 1, count) - 1, Other: Math.Clamp(span.Last, 1, count) - 1)
            select new Via(
                net,
                _units.Millimetres(drilled.Position),
                diameter,
                Math.Min(ends.One, ends.Other),
                Math.Max(ends.One, ends.Other)
            );
        return new BoardCopper
        {
            Layers = [.. Enumerable.Range(1, count).Select(layer => FormattableString.Invariant($"L{layer:00}"))],
            Tracks = [.. tracks],
            Vias = [.. vias.Distinct()],
        };
    }
}

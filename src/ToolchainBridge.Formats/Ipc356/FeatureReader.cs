using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>
/// Makes one pad of each test record and its continuations, and works out where a probe can reach it.
/// </summary>
internal sealed class FeatureReader(Ipc356File file, Image image, LayerStack layers, Dictionary<string, string?> nets)
{
    private readonly Units _units = file.Units ?? Units.Inch;

    /// <summary>The pads, with the part and pin as the file names them.</summary>
    public (List<Pad> Pads, SolderMask Mask, int UnknownVias) Read()
    {
        var features = image.Features.ConvertAll(records =>
            (Pad: Join(records), Digit: records.Find(record => record.Mask is not null)?.Mask)
        );
        var mask = SolderMask.Infer(features, file.Comments);

        // Where KiCad leaves the field of a via unset, a value that happens to look like a digit is no better than the
        // rest.
        var isViaFieldStray = features.Exists(feature => feature is { Pad.Kind: PadKind.Via, Digit: < 0 or > 3 });
        var unknownVias = 0;
        var pads = features.ConvertAll(feature =>
        {
            var pad = feature.Pad;
            var isVia = feature.Pad.Kind == PadKind.Via;
            var open = isVia && isViaFieldStray ? null : mask.OpenSides(feature.Digit);
            unknownVias += isVia && open is null && pad.Drill > 0 ? 1 : 0;

            // Where the file does not say, a part's pad is open, since it must be soldered, and a via is assumed to be
            // tented.
            open ??= isVia ? Sides.None : Sides.Both;
            return pad with { Access = pad.Kind == PadKind.Hole ? Sides.None : pad.Copper & open.Value };
        });
        return (WithoutRepeats(pads), mask, unknownVias);
    }

    public static PadKind KindOf(List<TestRecord> records, string? net) =>
        records.Find(record => record.Drill > 0) switch
        {
            _ when records[0].Code == 367 => PadKind.Hole,
            { IsUnplated: true } => PadKind.Hole,
            _ when IsVia(records, net) => PadKind.Via,
            null => PadKind.Surface,
            _ => PadKind.ThroughHole,
        };

    /// <summary>Proteus writes a via with no reference at all.</summary>
    private static bool IsVia(List<TestRecord> records, string? net) =>
        records[0].IsVia
        || (
            net is not null
            && records[0] is { Reference: "", Pin: "" }
            && records.Find(record => record.Drill > 0) is { IsUnplated: false }
        );

    private Pad Join(List<TestRecord> records)
    {
        var first = records[0];
        var drilled = records.Find(record => record.Drill > 0);
        var sized = records.Find(record => record.Width > 0) ?? first;
        var net = first.Code == 367 ? null : nets[first.Net];
        var kind = KindOf(records, net);
        var isVia = IsVia(records, net);

        // KiCad writes angles clockwise.
        var degrees = sized.Rotation * _units.DegreesPerCount * (first.IsKiCadStyle ? -1 : 1);
        var pad = new Pad(kind, _units.Millimetres((drilled ?? first).Position))
        {
            Net = net,
            Part = isVia || first.Reference.Length == 0 ? null : first.Reference,
            Pin = isVia || first.Pin.Length == 0 ? null : first.Pin,
            Width = _units.Millimetres(sized.Width),
            Height = _units.Millimetres(sized.Height > 0 ? sized.Height : sized.Width),
            IsRound = sized.Height == 0 || isVia,
            Rotation = Math.Round(Angles.Normalize(degrees), 3),
            Drill = _units.Millimetres(drilled?.Drill ?? 0),
            Copper = records.Aggregate(Sides.None, (sides, record) => sides | layers.SidesOf(record)),
        };
        return records.Count == 1
            ? pad
            : pad with
            {
                TopLand = Land(pad, records, sized, Sides.Top),
                BottomLand = Land(pad, records, sized, Sides.Bottom),
            };
    }

    /// <summary>
    /// Continuations may give each side a size of its own, and the hole a place of its own. Null when they do not.
    /// </summary>
    private PadLand? Land(Pad pad, List<TestRecord> records, TestRecord sized, Sides side)
    {
        var own = records.Find(record => record.Width > 0 && layers.SidesOf(record) == side) ?? sized;
        var width = _units.Millimetres(own.Width);
        var height = _units.Millimetres(own.Height > 0 ? own.Height : own.Width);
        var isCrosswise = Math.Round((own.Rotation - sized.Rotation) * _units.DegreesPerCount) % 180 is 90 or -90;
        var isRound = own.Height == 0 || pad.Kind == PadKind.Via;
        var land = new PadLand(
            _units.Millimetres(own.Position),
            isCrosswise ? height : width,
            isCrosswise ? width : height,
            isRound
        );
        return own.Width > 0 && pad.Copper.HasFlag(side) && land != pad.LandOn(side) ? land : null;
    }

    /// <summary>Allegro repeats some records, and CAMCAD writes a via's lands again as surface pads.</summary>
    private static List<Pad> WithoutRepeats(List<Pad> pads)
    {
        var drilledVias = pads.Where(pad => pad is { Kind: PadKind.Via, Drill: > 0 })
            .Select(pad => (pad.Net, pad.Position))
            .ToHashSet();
        bool IsLand(Pad pad) =>
            pad is { Kind: PadKind.Via, Drill: 0, Access: Sides.None } && drilledVias.Contains((pad.Net, pad.Position));
        return [.. pads.Where(pad => !IsLand(pad)).Distinct()];
    }
}

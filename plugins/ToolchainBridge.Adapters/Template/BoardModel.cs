using ToolchainBridge.Boards;
using ToolchainBridge.Designs;

namespace ToolchainBridge.Adapters.Template;

/// <summary>The <c>board</c> of a <see cref="TemplateModel"/>.</summary>
internal static class BoardModel
{
    public static object Of(DesignResults results, DesignCoverage coverage)
    {
        var board = results.Board;
        var padsOfPart = board.Pads.ToLookup(pad => pad.Part);
        var padsOfNet = board.Pads.ToLookup(pad => pad.Net);
        return new
        {
            parts = board.Parts.Zip(results.Parts, (part, summary) => new
            {
                reference = part.Reference,
                value = part.Value,
                footprint = part.Footprint,
                partNumber = part.PartNumber,
                kind = summary.Kind,
                model = summary.Model,
                evidence = summary.Evidence,
                fitted = summary.IsFitted,
                dnp = !summary.IsFitted,
                side = summary.Side,
                body = summary.Body.Select(Point),
                pins = part.Pins.Select(Pin),
                pads = padsOfPart[part.Reference].Select(Pad),
            }),
            nets = board.Nets.Zip(coverage.Nets, (net, found) => new
            {
                name = net.Name,
                pins = net.Pins.Select(Pin),
                pads = padsOfNet[net.Name].Select(Pad),
                covered = found.IsCovered,
                scan = Found(found.Scan),
                probe = Found(found.Probe),
                probeShows = Found(found.ProbeShows),
                bist = Found(found.Bist),
            }),
            pads = board.Pads.Select(Pad),
            outline = board.Outline.Select(line => line.Select(Point)),
        };
    }

    public static object Point(Point point) => new { x = point.X, y = point.Y };

    public static object Pad(Pad pad) =>
        new
        {
            kind = pad.Kind,
            net = pad.Net,
            part = pad.Part,
            pin = pad.Pin,
            x = pad.Position.X,
            y = pad.Position.Y,
            width = pad.Width,
            height = pad.Height,
            rotation = pad.Rotation,
            round = pad.IsRound,
            drill = pad.Drill,
            copper = pad.Copper,
            access = pad.Access,
            copy = pad.Copy,
        };

    private static object Pin(Pin pin) =>
        new
        {
            part = pin.Part,
            number = pin.Number,
            net = pin.Net,
            function = pin.Function,
            type = pin.Type,
        };

    private static object Found(Faults faults) =>
        new
        {
            shorts = faults.HasFlag(Faults.Shorts),
            opens = faults.HasFlag(Faults.Opens),
            stuckAt = faults.HasFlag(Faults.StuckAt),
        };
}

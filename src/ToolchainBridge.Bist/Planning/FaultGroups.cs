using ToolchainBridge.Boards;

namespace ToolchainBridge.Bist.Planning;

/// <summary>
/// Orders a part's inputs as a logical or a physical MISR, and divides them into fault groups (Pendurkar, section 7.4).
/// </summary>
internal sealed class FaultGroups(Board board, IReadOnlyList<DrivenLine> lines, BistSettings settings)
{
    private readonly ILookup<string, (string From, (string Pin, int Turn) Input)> _inputs = lines
        .SelectMany(line => line.Path.Receivers, (line, pin) => (line, pin))
        .ToLookup(each => each.pin.Part, each => (each.line.Path.Driver.Part, (each.pin.Number, each.line.Turn)));

    private readonly Lazy<ILookup<string?, Pad>> _pads = new(() =>
        board.Pads.Where(pad => pad.Pin is not null).ToLookup(pad => pad.Part)
    );

    public List<(string Pin, int Turn)[]> Of(string part)
    {
        var inputs = _inputs[part];
        if (settings.Misr == MisrOrder.Logical)
        {
            return
            [
                .. inputs
                    .GroupBy(each => each.From, each => each.Input)
                    .SelectMany(from => from.Chunk(settings.FaultGroup)),
            ];
        }

        var bearings = Bearings([.. _pads.Value[part]]);
        var around = inputs
            .Select(each => each.Input)
            .OrderBy(input => bearings.GetValueOrDefault(input.Pin))
            .ThenBy(input => input.Pin.TrimEnd("0123456789".ToCharArray()), StringComparer.Ordinal)
            .ThenBy(input => input.Pin.Length)
            .ThenBy(input => input.Pin, StringComparer.Ordinal);
        return [.. around.Chunk(settings.FaultGroup)];
    }

    /// <summary>
    /// For each pin, a number that grows with its angle about the package's centre. Math.Atan2 is avoided, because its
    /// result differs between systems.
    /// </summary>
    private static Dictionary<string, double> Bearings(List<Pad> pads)
    {
        var centre = new Point(
            pads.Sum(pad => pad.Position.X / pads.Count),
            pads.Sum(pad => pad.Position.Y / pads.Count)
        );
        return pads.DistinctBy(pad => pad.Pin)
            .ToDictionary(
                pad => pad.Pin!,
                pad =>
                {
                    var x = pad.Position.X - centre.X;
                    var y = pad.Position.Y - centre.Y;
                    var cosine = x == 0 ? 0 : x / (Math.Abs(x) + Math.Abs(y));
                    return y >= 0 ? 1 - cosine : 3 + cosine;
                }
            );
    }
}

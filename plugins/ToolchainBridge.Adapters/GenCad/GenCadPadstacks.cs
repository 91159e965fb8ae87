using ToolchainBridge.Boards;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.GenCad;

/// <summary>The distinct pad shapes of a board, and the stacks that put them on layers.</summary>
internal sealed class GenCadPadstacks
{
    private readonly GenCadUnits _units;
    private readonly OrderedDictionary<GenCadPad, string> _shapes = [];
    private readonly OrderedDictionary<GenCadPadstack, string> _stacks = [];

    public GenCadPadstacks(IEnumerable<Pad> pads, GenCadUnits units)
    {
        _units = units;
        foreach (var stack in pads.Where(pad => pad.Pin is not null || pad.Net is not null).Select(StackOf))
        {
            _shapes.TryAdd(stack.Shape, Invariant($"P{_shapes.Count + 1}"));
            _stacks.TryAdd(stack, Invariant($"PS{_stacks.Count + 1}"));
        }
    }

    public static string Layer(Sides sides) =>
        sides switch
        {
            Sides.Top => "TOP",
            Sides.Bottom => "BOTTOM",
            Sides.Both => "ALL",
            _ => "INNER",
        };

    public string NameOf(Pad pad) => _stacks[StackOf(pad)];

    public IEnumerable<string> Pads() => _shapes.SelectMany(shape => Pad(shape.Value, shape.Key));

    public IEnumerable<string> Stacks() =>
        _stacks.SelectMany(stack =>
            Layers(stack.Key)
                .Select(layer => $"PAD {_shapes[stack.Key.Shape]} {layer} {GenCadUnits.Angle(stack.Key.Rotation)} 0")
                .Prepend($"PADSTACK {stack.Value} {_units.Of(stack.Key.Shape.Drill)}")
        );

    // A PIN record has a rotation of its own, and a VIA record has none.
    private static GenCadPadstack StackOf(Pad pad) =>
        new(
            new GenCadPad(pad.Width, pad.Height, pad.IsRound, pad.Drill),
            pad.Copper,
            pad.Access,
            pad.Pin is null ? pad.Rotation : 0
        );

    /// <summary>
    /// A pad on a solder-mask layer is an opening, which is how a converter learns where a probe can land.
    /// </summary>
    private static IEnumerable<string> Layers(GenCadPadstack stack)
    {
        Sides[] sides = [Sides.Top, Sides.Bottom];
        return sides
            .Where(side => stack.Copper.HasFlag(side))
            .DefaultIfEmpty(Sides.None)
            .Select(Layer)
            .Concat(sides.Where(side => stack.Access.HasFlag(side)).Select(side => $"SOLDERMASK_{Layer(side)}"));
    }

    private IEnumerable<string> Pad(string name, GenCadPad shape)
    {
        var (x, y) = (shape.Width / 2, shape.Height / 2);
        var drill = _units.Of(shape.Drill);
        if (x == 0 || y == 0 || (shape.IsRound && x == y))
        {
            return [$"PAD {name} ROUND {drill}", $"CIRCLE 0 0 {_units.Of(Math.Max(x, y))}"];
        }

        return shape.IsRound
            ? [$"PAD {name} FINGER {drill}", .. Oval(x, y)]
            :
            [
                $"PAD {name} RECTANGULAR {drill}",
                $"RECTANGLE {_units.Of(-x, -y)} {_units.Of(shape.Width, shape.Height)}",
            ];
    }

    /// <summary>
    /// Two lines and two half circles. An ARC gives start, end and centre, and turns counter-clockwise.
    /// </summary>
    private IEnumerable<string> Oval(double x, double y)
    {
        var (along, across) = x > y ? (new Point(x - y, 0), new Point(0, y)) : (new Point(0, y - x), new Point(-x, 0));
        foreach (var sign in (int[])[1, -1])
        {
            yield return $"LINE {At(-sign, -sign)} {At(sign, -sign)}";
            yield return $"ARC {At(sign, -sign)} {At(sign, sign)} {At(sign, 0)}";
        }

        string At(int a, int b) => _units.Of((a * along.X) + (b * across.X), (a * along.Y) + (b * across.Y));
    }

    private readonly record struct GenCadPad(double Width, double Height, bool IsRound, double Drill);

    private readonly record struct GenCadPadstack(GenCadPad Shape, Sides Copper, Sides Access, double Rotation);
}

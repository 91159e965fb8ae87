using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// Says whether two strokes of one layer face each other. A short across a third net would touch that net as well, and
/// is found by the steps against it.
/// </summary>
/// <param name="ownerOf">The conductor of each shape.</param>
/// <param name="isTested">Whether each conductor is a net that is tested. Others hide nothing.</param>
internal sealed class LineOfSight(IndexedLayer layer, double window, int[] ownerOf, bool[] isTested)
{
    /// <summary>
    /// A line of sight is tried where the gap is narrowest, and at this spacing in millimetres along a stroke.
    /// </summary>
    private const double Spacing = 0.25;

    private const int MostLooks = 16;

    private readonly List<int> _near = [];
    private CopperStroke? _gatheredFor;

    public bool IsClear(in CopperStroke stroke, in CopperStroke other)
    {
        if (_gatheredFor != stroke)
        {
            _gatheredFor = stroke;
            layer.Tree.Find(stroke.Box.Grown(window), _near);
            var owner = ownerOf[stroke.Shape];
            _near.RemoveAll(item =>
                ownerOf[layer.Strokes[item].Shape] is var third && (third == owner || !isTested[third])
            );
        }

        var steps = 1 + (int)Math.Min(stroke.Length / Spacing, MostLooks);
        for (var step = 0.0; step <= steps; step++)
        {
            if (Sees(stroke.At(step / steps), stroke.Radius, other))
            {
                return true;
            }
        }

        return Sees(stroke.NearestTo(other.From), stroke.Radius, other)
            || Sees(stroke.NearestTo(other.To), stroke.Radius, other);
    }

    private bool Sees(Point place, double radius, in CopperStroke other)
    {
        var line = new CopperStroke(place, other.NearestTo(place), Radius: 0);
        if (line.Length - radius - other.Radius > window)
        {
            return false;
        }

        var box = line.Box;
        var target = ownerOf[other.Shape];
        for (var index = 0; index < _near.Count; index++)
        {
            ref readonly var third = ref layer.Strokes[_near[index]];
            if (ownerOf[third.Shape] != target && box.Meets(third.Box) && line.GapTo(third) <= 0)
            {
                // What hides one line most likely hides the next.
                (_near[0], _near[index]) = (_near[index], _near[0]);
                return false;
            }
        }

        return true;
    }
}

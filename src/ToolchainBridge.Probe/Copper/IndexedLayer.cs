using ToolchainBridge.Probe.Geometry;

namespace ToolchainBridge.Probe.Copper;

/// <summary>
/// The copper of one layer, indexed by place. The strokes of each net follow each other, and so do those of each zone.
/// </summary>
internal sealed class IndexedLayer(CopperStroke[] strokes, FilledArea[] areas)
{
    /// <summary>Exports round their coordinates, IPC-D-356 to 0.00254 mm.</summary>
    private const double Rounding = 0.003;

    private readonly BoxTree _areaTree = new(areas.Select(area => area.Box));

    public CopperStroke[] Strokes => strokes;

    public BoxTree Tree { get; } = new(strokes.Select(stroke => stroke.Box));

    /// <summary>The number of the next stroke whose key differs from that of the first.</summary>
    public int EndOfRun(int first, Func<CopperStroke, int> key)
    {
        var end = first + 1;
        var value = key(strokes[first]);
        while (end < strokes.Length && key(strokes[end]) == value)
        {
            end++;
        }

        return end;
    }

    /// <summary>The shapes that touch here. A pair may come more than once.</summary>
    public IEnumerable<Contact> Contacts(CancellationToken cancellation)
    {
        List<int> near = [];
        HashSet<(int Shape, bool IsAssumed)> touched = [];
        var end = 0;
        for (var index = 0; index < strokes.Length; index++)
        {
            if (index == end)
            {
                cancellation.ThrowIfCancellationRequested();
                end = EndOfRun(index, each => each.Shape);
                touched.Clear();
            }

            var stroke = strokes[index];
            Tree.Find(stroke.Box.Grown(Rounding), near, firstItem: end);
            foreach (var item in near)
            {
                var other = strokes[item];
                var key = (other.Shape, IsAssumed: stroke.IsAssumed || other.IsAssumed);
                if (other.Shape != stroke.Shape && stroke.GapTo(other) <= Rounding && touched.Add(key))
                {
                    yield return new Contact(stroke.Shape, other.Shape, other.NearestTo(stroke.From), key.IsAssumed);
                }
            }
        }

        foreach (var contact in Covered(this))
        {
            yield return contact;
        }
    }

    /// <summary>
    /// The shapes of a layer that start on an area of this one. They may lie wholly inside it, and come near no edge.
    /// </summary>
    public IEnumerable<Contact> Covered(IndexedLayer layer)
    {
        List<int> near = [];
        for (var index = 0; index < layer.Strokes.Length; index = layer.EndOfRun(index, each => each.Shape))
        {
            var stroke = layer.Strokes[index];
            _areaTree.Find(new(stroke.From, stroke.From), near);
            foreach (var item in near)
            {
                var area = areas[item];
                if (area.Shape != stroke.Shape && area.Contains(stroke.From))
                {
                    yield return new Contact(stroke.Shape, area.Shape, stroke.From, stroke.IsAssumed || area.IsAssumed);
                }
            }
        }
    }
}

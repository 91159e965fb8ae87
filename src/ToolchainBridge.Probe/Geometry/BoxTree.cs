using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Geometry;

namespace ToolchainBridge.Probe.Geometry;

/// <summary>
/// An R-tree of numbered boxes, packed along the Z-order curve. Each node knows the highest number under it, so a
/// search for the items after some number passes over the others in bulk. That keeps the many edges of a zone from
/// being compared with each other.
/// </summary>
internal sealed class BoxTree
{
    private const int Children = 8;

    /// <summary>The leaves first, and the root last.</summary>
    private readonly List<BoxNode[]> _levels = [];

    public BoxTree(IEnumerable<Box> boxes)
    {
        var leaves = boxes.Select((box, item) => new BoxNode(box, item)).ToArray();
        if (leaves.Length > Children)
        {
            var bounds = Around(leaves).Box;
            var keys = Array.ConvertAll(leaves, leaf => ZOrder(leaf.Box.Centre, bounds));
            Array.Sort(keys, leaves);
        }

        _levels.Add(leaves);
        while (_levels[^1] is { Length: > Children } below)
        {
            var level = new BoxNode[(below.Length + Children - 1) / Children];
            for (var index = 0; index < level.Length; index++)
            {
                level[index] = Around(ChildrenOf(index, below));
            }

            _levels.Add(level);
        }
    }

    /// <summary>The items that overlap a box, in order of their numbers.</summary>
    public List<int> Overlapping(Box box)
    {
        List<int> found = [];
        Find(box, found);
        found.Sort();
        return found;
    }

    /// <summary>Replaces the content of a list with the items that overlap a box.</summary>
    /// <param name="firstItem">Items with lower numbers are left out.</param>
    public void Find(Box box, List<int> found, int firstItem = 0)
    {
        found.Clear();
        Find(box, found, firstItem, _levels.Count - 1, parent: 0);
    }

    private static ReadOnlySpan<BoxNode> ChildrenOf(int parent, BoxNode[] level) =>
        level.AsSpan(parent * Children, Math.Min(Children, level.Length - (parent * Children)));

    private static BoxNode Around(ReadOnlySpan<BoxNode> nodes)
    {
        var all = nodes[0];
        foreach (var node in nodes)
        {
            all = new BoxNode(all.Box.Union(node.Box), Math.Max(all.LastItem, node.LastItem));
        }

        return all;
    }

    private static ulong ZOrder(Point place, Box bounds)
    {
        var scale = int.MaxValue / Math.Max(Math.Max(bounds.Width, bounds.Height), 1);
        return Spread((uint)((place.X - bounds.Low.X) * scale))
            | (Spread((uint)((place.Y - bounds.Low.Y) * scale)) << 1);
    }

    /// <summary>Puts a zero before each bit.</summary>
    private static ulong Spread(ulong bits)
    {
        bits = (bits | (bits << 16)) & 0x0000_FFFF_0000_FFFF;
        bits = (bits | (bits << 8)) & 0x00FF_00FF_00FF_00FF;
        bits = (bits | (bits << 4)) & 0x0F0F_0F0F_0F0F_0F0F;
        bits = (bits | (bits << 2)) & 0x3333_3333_3333_3333;
        return (bits | (bits << 1)) & 0x5555_5555_5555_5555;
    }

    private void Find(in Box box, List<int> found, int firstItem, int level, int parent)
    {
        var nodes = ChildrenOf(parent, _levels[level]);
        for (var index = 0; index < nodes.Length; index++)
        {
            ref readonly var node = ref nodes[index];
            if (node.LastItem < firstItem || !node.Box.Meets(box))
            {
                continue;
            }

            if (level == 0)
            {
                found.Add(node.LastItem);
            }
            else
            {
                Find(box, found, firstItem, level - 1, (parent * Children) + index);
            }
        }
    }

    private readonly record struct BoxNode(Box Box, int LastItem);
}

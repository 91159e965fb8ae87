using System.Runtime.CompilerServices;

namespace ToolchainBridge.Probe.Routing;

/// <summary>Union-find over the numbers below a count. The lowest member names its group.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parent = [.. Enumerable.Range(0, count)];

    /// <summary>
    /// Puts a member in a group of its own again. Every member of its group must be reset in the same way.
    /// </summary>
    public void Reset(int member) => _parent[member] = member;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(int member)
    {
        while (_parent[member] != member)
        {
            // Path halving: each member on the way is linked to its grandparent.
            var grandparent = _parent[_parent[member]];
            _parent[member] = grandparent;
            member = grandparent;
        }

        return member;
    }

    /// <summary>False when the two were in one group already.</summary>
    public bool Join(int a, int b)
    {
        (a, b) = (Find(a), Find(b));
        _parent[Math.Max(a, b)] = Math.Min(a, b);
        return a != b;
    }
}

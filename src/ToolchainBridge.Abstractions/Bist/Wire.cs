namespace ToolchainBridge.Bist;

/// <summary>The level of a <see cref="Circuit"/>'s node, or its inverse.</summary>
/// <param name="Node">The node's number.</param>
/// <param name="IsInverted">Whether it is the inverse.</param>
public readonly record struct Wire(int Node, bool IsInverted = false)
{
    /// <summary>The inverse of a wire.</summary>
    public static Wire operator !(Wire wire) => new(wire.Node, !wire.IsInverted);
}

using ToolchainBridge.Boards;
using ToolchainBridge.Formats.Geometry;

namespace ToolchainBridge.Formats.Layouts.Figures;

/// <summary>A shape about an origin of its own, in millimetres: a pad's symbol, a line or a filled area.</summary>
internal abstract class Figure
{
    public abstract Bounds Bounds { get; }

    /// <summary>How many simple shapes it stands for.</summary>
    public virtual long Count => 1;

    public abstract bool Contains(Point point);

    /// <summary>The land about a point that the figure <see cref="Contains"/>.</summary>
    public abstract CentredLand LandAt(Point point);
}

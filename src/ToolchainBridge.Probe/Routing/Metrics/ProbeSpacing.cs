using System.Runtime.CompilerServices;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Probe.Routing.Metrics;

/// <summary>
/// Where the right probe is, seen from the left one, in clearances. X is never negative, so the probes never cross.
/// </summary>
internal readonly record struct ProbeSpacing(double X, double Y)
{
    public static ProbeSpacing Of(Point left, Point right, double clearance) =>
        new((right.X - left.X) / clearance, (right.Y - left.Y) / clearance);

    /// <summary>
    /// Whether probes that start and arrive together, each in a straight line, come within the clearance on the way.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool PassesTooClose(ProbeSpacing other) => (X < 1 || other.X < 1) && CutsUnitCircle(other);

    private bool CutsUnitCircle(ProbeSpacing other)
    {
        var (dx, dy) = (other.X - X, other.Y - Y);
        var nearestIsBetween = (X * dx) + (Y * dy) < 0 && (other.X * dx) + (other.Y * dy) > 0;
        var cross = (X * other.Y) - (Y * other.X);
        return nearestIsBetween && cross * cross < (dx * dx) + (dy * dy);
    }
}

namespace ToolchainBridge.Formats.Geometry;

internal static class Angles
{
    /// <summary>The same direction as an angle from 0 up to, but not including, 360 degrees.</summary>
    public static double Normalize(double degrees) => ((degrees % 360) + 360) % 360;
}

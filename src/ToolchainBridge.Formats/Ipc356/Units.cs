using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>What one count of a length or an angle stands for.</summary>
internal sealed record Units(double MillimetresPerCount, double DegreesPerCount)
{
    public static Units Inch { get; } = new(0.00254, 1);

    /// <summary>The units of a UNITS value with its blanks removed; null when it is none of those known.</summary>
    public static Units? Of(string code) =>
        code switch
        {
            "CUST" or "CUST0" => Inch,
            "CUST1" or "SI" => new Units(0.001, 1),

            // Three digits hold a whole turn only in hundredths of a radian.
            "CUST2" => Inch with { DegreesPerCount = 1.8 / Math.PI },
            _ => null,
        };

    public double Millimetres(double counts) => Math.Round(counts * MillimetresPerCount, 6) + 0.0;

    public Point Millimetres(Point counts) => new(Millimetres(counts.X), Millimetres(counts.Y));
}

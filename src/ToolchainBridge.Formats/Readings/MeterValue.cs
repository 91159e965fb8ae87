namespace ToolchainBridge.Formats.Readings;

/// <summary>
/// What a meter showed. The bounds differ only for such as "&gt;100M", and both are infinite for an overrange.
/// </summary>
public readonly record struct MeterValue(double AtLeast, double AtMost)
{
    public static MeterValue Overrange { get; } = Exactly(double.PositiveInfinity);

    public static MeterValue Exactly(double value) => new(value, value);
}

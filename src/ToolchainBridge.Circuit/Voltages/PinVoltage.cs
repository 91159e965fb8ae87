using System.Globalization;

namespace ToolchainBridge.Circuit.Voltages;

/// <summary>The voltage of a scan pin's I/O bank.</summary>
/// <param name="Name">
/// The volts, or the rail where no name states them. Pins are of one voltage when their names are equal.
/// </param>
public sealed record PinVoltage(string Name, double? Volts)
{
    /// <summary>Whether its bank was deduced from the package, where the exports do not name it.</summary>
    public bool IsDeduced { get; init; }

    public static PinVoltage Of(double volts) =>
        new(string.Create(CultureInfo.InvariantCulture, $"{volts:0.##} V"), volts);
}

using System.Globalization;

namespace ToolchainBridge.Adapters.Text;

internal static class Decimals
{
    /// <summary>Writes a number without an exponent, trailing zeros or "-0", which some machines cannot read.</summary>
    public static string Plain(double value, int mostDecimals) =>
        double.IsFinite(value)
            ? (Math.Round(value, mostDecimals) + 0.0).ToString("0.########", CultureInfo.InvariantCulture)
            : throw new ArgumentOutOfRangeException(nameof(value), "A coordinate is not a number.");
}

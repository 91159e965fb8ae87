using System.Globalization;

namespace ToolchainBridge.Adapters.Text;

internal static class Decimals
{
    /// <summary>A number with no exponent, trailing zeros or "-0", which machine formats cannot read.</summary>
    public static string Plain(double value, int mostDecimals) =>
        double.IsFinite(value)
            ? (Math.Round(value, mostDecimals) + 0.0).ToString("0.########", CultureInfo.InvariantCulture)
            : throw new ArgumentOutOfRangeException(nameof(value), "A coordinate is not a number.");
}

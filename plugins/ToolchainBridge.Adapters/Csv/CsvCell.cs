using System.Globalization;

namespace ToolchainBridge.Adapters.Csv;

/// <summary>
/// A text or a number. Only a number may begin with a minus sign unescaped, so the two are kept apart.
/// </summary>
internal readonly record struct CsvCell(string Content, bool IsNumber)
{
    public static implicit operator CsvCell(string? text) => new(text ?? "", IsNumber: false);

    public static implicit operator CsvCell(int number) => Number(number, decimals: 0);

    /// <summary>
    /// A number with a fixed count of decimals. Adding zero turns the "-0" that rounding can leave into "0".
    /// </summary>
    public static CsvCell Number(double value, int decimals) =>
        new((Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture), IsNumber: true);
}

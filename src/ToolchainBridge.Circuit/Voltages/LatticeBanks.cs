using System.Globalization;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Circuit.Voltages;

/// <summary>
/// Lattice names a port for its place on the die: PL38A is on the left edge, in row 38. The banks along each edge are
/// those of Project Trellis's database.
/// </summary>
internal static partial class LatticeBanks
{
    /// <summary>The banks that a port may be in; null for another family, or a port that is not named so.</summary>
    public static string[]? Of(string entity, string port)
    {
        if (Port().Match(port) is not { Success: true } name)
        {
            return null;
        }

        var edge = char.ToUpperInvariant(name.Groups[1].Value[0]);
        var place = int.Parse(name.Groups[2].Value, CultureInfo.InvariantCulture);
        if (Ecp5().Match(entity) is { Success: true } family)
        {
            return [Ecp5Bank(family.Groups[1].Value, edge, place)];
        }

        return MachXo().IsMatch(entity) ? MachXoBanks(edge) : null;
    }

    private static string Ecp5Bank(string size, char edge, int place)
    {
        const int LastColumnOfBank8 = 18;
        var (lastUpperRow, lastLeftColumn) = size switch
        {
            "45" => (32, 38),
            "85" => (44, 65),
            _ => (23, 29),
        };
        return edge switch
        {
            'T' => place <= lastLeftColumn ? "0" : "1",
            'R' => place <= lastUpperRow ? "2" : "3",
            'L' => place <= lastUpperRow ? "7" : "6",
            _ => place <= LastColumnOfBank8 ? "8" : "4",
        };
    }

    private static string[] MachXoBanks(char edge) =>
        edge switch
        {
            'T' => ["0"],
            'R' => ["1"],
            'B' => ["2"],
            _ => ["3", "4", "5"],
        };

    [GeneratedRegex("^P([LRTB])([0-9]{1,3})[A-D]$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Port();

    [GeneratedRegex("^L[AF]E5U(?:M|M5G)?_?(12|25|45|85)F", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Ecp5();

    [GeneratedRegex("^LCMXO[23]", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MachXo();
}

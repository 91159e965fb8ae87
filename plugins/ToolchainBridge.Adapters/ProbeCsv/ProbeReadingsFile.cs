using System.Globalization;
using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.ProbeCsv;

/// <summary>
/// Writes a simulated prober's readings, with the same quoting as the files of steps that they answer.
/// </summary>
public static class ProbeReadingsFile
{
    public static string OfCapacitances(IEnumerable<(Sides Side, int Step, string Net, double Picofarads)> readings) =>
        CsvTable.Write(
            ["side", "step", "net", "capacitance_pf"],
            readings.Select(
                CsvCell[] (row) => [SideCell(row.Side), row.Step, row.Net, CsvCell.Number(row.Picofarads, 4)]
            )
        );

    /// <summary>An infinite resistance is written as a meter shows it, OL.</summary>
    public static string OfResistances(
        IEnumerable<(Sides Side, int Step, string Net, string Net2, double Ohms)> readings
    ) =>
        CsvTable.Write(
            ["side", "step", "net", "net2", "ohms"],
            readings.Select(CsvCell[] (row) => [SideCell(row.Side), row.Step, row.Net, row.Net2, OhmsCell(row.Ohms)])
        );

    private static CsvCell SideCell(Sides side) => side == Sides.None ? "" : RouteSheets.NameOf(side);

    private static CsvCell OhmsCell(double ohms) =>
        double.IsFinite(ohms) ? new CsvCell(ohms.ToString(CultureInfo.InvariantCulture), IsNumber: true) : "OL";
}

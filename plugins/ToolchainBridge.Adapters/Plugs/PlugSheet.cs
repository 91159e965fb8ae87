using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Adapters.Plugs;

/// <summary>The table that a loopback plug is wired from.</summary>
public static class PlugSheet
{
    public static string Write(IEnumerable<(Pin From, Pin To, string Voltage, string Note)> wires) =>
        CsvTable.Write(
            ["wire", "part", "pin", "net", "part2", "pin2", "net2", "voltage", "note"],
            wires.Select(
                CsvCell[] (wire, index) => [index + 1, .. Cells(wire.From), .. Cells(wire.To), wire.Voltage, wire.Note]
            )
        );

    private static CsvCell[] Cells(Pin pin) => [pin.Part, pin.Number, pin.Net];
}

using System.Text.Json;
using ToolchainBridge.Adapters.Bist.Constraints;
using ToolchainBridge.Adapters.Csv;
using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist;

/// <summary>
/// The pin behind each port. Scripts take the first line for the header and every other for a pin, so the fixture's
/// conditions stand in the last cell of the first pin's row.
/// </summary>
internal static class PinsCsv
{
    private static readonly string[] Header =
    [
        "part",
        "pin",
        "bsdl_port",
        "net",
        "role",
        "top_port",
        "module_ports",
        "bank_volts",
        "io_standard",
        "fixture_conditions",
    ];

    public static string Text(BistPlan plan) =>
        CsvTable.Write(
            Header,
            plan.Parts.SelectMany(Rows)
                .Select(
                    IReadOnlyList<CsvCell> (row, index) => [.. row, index == 0 ? string.Join(' ', plan.Conditions) : ""]
                )
        );

    private static IEnumerable<CsvCell[]> Rows(BistPart part)
    {
        foreach (var pin in part.Pins)
        {
            var role = JsonNamingPolicy.KebabCaseLower.ConvertName(pin.Role.ToString());
            var top = Ports.IsInTop(pin) ? Ports.Pin(pin) : "";
            var inner = string.Join(' ', Ports.Of(pin).Select(port => port.Name));
            yield return
            [
                part.Part,
                pin.Number,
                pin.Port,
                pin.Net,
                role,
                top,
                inner,
                Volts(pin.Volts),
                PlacedPort.StandardOf(part, pin),
            ];
        }

        foreach (var pin in part.ControlPins)
        {
            var role = pin.Port == "bist_clk" ? "clock" : "control";
            var standard = PlacedPort.StandardOf(part, pin);
            yield return
            [
                part.Part,
                pin.Number,
                pin.Name,
                pin.Net,
                role,
                pin.Port,
                pin.Port,
                Volts(pin.Volts),
                standard,
            ];
            if (pin.NegativeNumber is { } negative)
            {
                yield return
                [
                    part.Part,
                    negative,
                    "",
                    pin.NegativeNet,
                    role,
                    $"{pin.Port}_n",
                    "",
                    Volts(pin.Volts),
                    standard,
                ];
            }
        }
    }

    private static CsvCell Volts(double? volts) => volts is { } known ? CsvCell.Number(known, decimals: 2) : "";
}

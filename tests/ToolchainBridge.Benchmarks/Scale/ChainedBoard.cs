using System.Text;
using System.Text.Json;
using static System.FormattableString;

namespace ToolchainBridge.Benchmarks.Scale;

/// <summary>
/// A design with one chain of small devices, all named as the user's own silicon. They lie in a grid, and each has a
/// bus to the next.
/// </summary>
internal static class ChainedBoard
{
    private const int BusWidth = 16;

    /// <summary>In micrometres.</summary>
    private const int PinPitch = 800;
    private const int PartPitch = 20_000;

    private static readonly string[] Ports =
    [
        .. Enumerable.Range(0, 2 * BusWidth).Select(line => $"IO{line}"),
        "CLK",
        "TDI",
        "TDO",
        "TCK",
        "TMS",
        "VCC",
        "GND",
    ];

    /// <summary>Writes a design with about so many nets: a netlist, IPC-D-356, a BSDL file and the settings.</summary>
    public static void Write(string folder, int nets)
    {
        // Each device brings its bus and its TDO.
        var devices = nets / (BusWidth + 1);
        List<(string Reference, string Value, string[] Nets)> parts =
        [
            .. Enumerable.Range(1, devices).Select(device => ($"U{device}", "DIE39", NetsOf(device, devices))),
            ("J1", "JTAG", ["TDO0", $"TDO{devices}", "TCK", "TMS", "GND"]),
            ("Y1", "50MHz", ["+3V3", "GND", "CLK", "+3V3"]),
        ];
        var settings = new { bist = new { parts = parts.Take(devices).Select(part => part.Reference) } };
        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Join(folder, "board.net"), Netlist(parts));
        File.WriteAllText(Path.Join(folder, "board.d356"), Pads(parts));
        File.WriteAllText(Path.Join(folder, "die39.bsd"), Bsdl());
        File.WriteAllText(Path.Join(folder, "tbridge.json"), JsonSerializer.Serialize(settings));
    }

    private static string[] NetsOf(int device, int devices) =>
        [
            .. Enumerable.Range(0, BusWidth).Select(line => $"B{device}_{line}"),
            .. Enumerable.Range(0, BusWidth).Select(line => $"B{(device == 1 ? devices : device - 1)}_{line}"),
            "CLK",
            $"TDO{device - 1}",
            $"TDO{device}",
            "TCK",
            "TMS",
            "+3V3",
            "GND",
        ];

    private static string Netlist(List<(string Reference, string Value, string[] Nets)> parts)
    {
        var components = parts.Select(part => $"    (comp (ref \"{part.Reference}\") (value \"{part.Value}\"))\n");
        var nets = parts
            .SelectMany(part =>
                part.Nets.Select(
                    (net, pin) => (Net: net, Node: $"(node (ref \"{part.Reference}\") (pin \"{pin + 1}\"))")
                )
            )
            .GroupBy(pin => pin.Net, pin => pin.Node)
            .Select(
                (net, code) =>
                    $"    (net (code \"{code + 1}\") (name \"{net.Key}\")\n      {string.Join("\n      ", net)})\n"
            );
        return $"(export (version \"E\")\n  (components\n{string.Concat(components)}  )\n  (nets\n"
            + $"{string.Concat(nets)}  ))\n";
    }

    /// <summary>Each part has its pins in two rows.</summary>
    private static string Pads(List<(string Reference, string Value, string[] Nets)> parts)
    {
        var text = new StringBuilder("P  JOB   chain\nP  UNITS CUST 1\nP  VER   IPC-D-356A\n");
        var columns = (int)Math.Ceiling(Math.Sqrt(parts.Count));
        foreach (var (place, part) in parts.Index())
        {
            foreach (var (pin, net) in part.Nets.Index())
            {
                var x = (place % columns * PartPitch) + (pin / 2 * PinPitch);
                var y = (place / columns * PartPitch) + (pin % 2 * PartPitch / 2);
                var names = $"{net.PadRight(17)}{part.Reference.PadRight(6)}-{Invariant($"{pin + 1}").PadRight(11)}";
                text.Append(Invariant($"327{names}A01X+{x:000000}Y+{y:000000}X0500Y1500R000 S2\n"));
            }
        }

        return text.Append("999\n").ToString();
    }

    private static string Bsdl()
    {
        var lines = Ports[..(2 * BusWidth)];
        var cells = lines.Select(
            (port, line) =>
                $"\"{2 * line} (BC_7, {port}, bidir, X, {(2 * line) + 1}, 0, Z), {(2 * line) + 1} (BC_2, *, "
                + "control, 0), \" &"
        );
        return $"""
            entity DIE39 is
              generic (PHYSICAL_PIN_MAP : string := "SOP39");
              port ({string.Join(
                ", ",
                lines
            )} : inout bit; CLK, TDI, TCK, TMS : in bit; TDO : out bit; VCC, GND : linkage bit);
              use STD_1149_1_2001.all;
              attribute COMPONENT_CONFORMANCE of DIE39 : entity is "STD_1149_1_2001";
              attribute PIN_MAP of DIE39 : entity is PHYSICAL_PIN_MAP;
              constant SOP39 : PIN_MAP_STRING := "{string.Join(
                ", ",
                Ports.Select((port, pin) => $"{port}:{pin + 1}")
            )}";
              attribute TAP_SCAN_IN of TDI : signal is true;
              attribute TAP_SCAN_MODE of TMS : signal is true;
              attribute TAP_SCAN_OUT of TDO : signal is true;
              attribute TAP_SCAN_CLOCK of TCK : signal is (10.0e6, BOTH);
              attribute INSTRUCTION_LENGTH of DIE39 : entity is 4;
              attribute INSTRUCTION_OPCODE of DIE39 : entity is
                "EXTEST (0000), SAMPLE (0001), PRELOAD (0001), RUNBIST (1010), BYPASS (1111)";
              attribute INSTRUCTION_CAPTURE of DIE39 : entity is "0001";
              attribute BOUNDARY_LENGTH of DIE39 : entity is {(4 * BusWidth) + 1};
              attribute BOUNDARY_REGISTER of DIE39 : entity is
                {string.Join("\n    ", cells)}
                "{4 * BusWidth} (BC_4, CLK, clock, X)";
            end DIE39;
            """;
    }
}

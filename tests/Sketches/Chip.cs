using ToolchainBridge.Bsdl;

namespace ToolchainBridge.Sketches;

/// <summary>
/// An invented scan device. Pins 1 to 4 are TDI, TDO, TCK and TMS, 5 and 6 VCC, 7 and 8 GND, and each letter of its
/// plan adds one more: B reads and drives, I only reads, O only drives, F cannot be disabled, D is an open drain, S
/// shares one enable with the other S pins, 6 is a BC_6 cell (blind while it drives), N is the negative half of the pin
/// before, C is a compliance pin.
/// </summary>
internal static class Chip
{
    public const int FirstSignal = 9;

    public static BsdlDevice Bsdl(string entity, string plan)
    {
        List<(string Name, PortMode Mode)> ports =
        [
            ("TDI", PortMode.In),
            ("TDO", PortMode.Out),
            ("TCK", PortMode.In),
            ("TMS", PortMode.In),
            ("VCC(1)", PortMode.Linkage),
            ("VCC(2)", PortMode.Linkage),
            ("GND(1)", PortMode.Linkage),
            ("GND(2)", PortMode.Linkage),
        ];
        List<BoundaryCell> cells =
        [
            new(0, "BC_1", null, CellFunction.Internal, true),
            new(1, "BC_1", null, CellFunction.Control, null),
        ];
        foreach (var (index, kind) in plan.Index())
        {
            ports.Add(
                (
                    Port(index),
                    kind switch
                    {
                        'I' or 'C' => PortMode.In,
                        'B' or 'D' or '6' or 'N' => PortMode.InOut,
                        _ => PortMode.Out,
                    }
                )
            );
            cells.AddRange(Cells(kind, Port(index), cells.Count));
        }

        return new BsdlDevice
        {
            File = $"{entity}.bsd",
            Entity = entity,
            Ports = ports.ToDictionary(),
            PinMaps =
            [
                new PinMap("PACK", ports.Index().ToDictionary(port => port.Item.Name, port => $"{port.Index + 1}")),
            ],
            Tap = new TapPorts("TDI", "TDO", "TMS", "TCK"),
            InstructionLength = 4,
            InstructionCapture = "XX01",
            Opcodes = new Dictionary<string, IReadOnlyList<string>>
            {
                ["EXTEST"] = ["0110"],
                ["SAMPLE"] = ["0X11"],
                ["BYPASS"] = ["1111"],
            },
            IdCode = "XXXX" + Convert.ToString(entity.Sum(c => c), 2).PadLeft(16, '0') + "000000000011",
            BoundaryLength = cells.Count,
            Cells = cells,
            DifferentialPairs =
            [
                .. plan.Index()
                    .Where(pin => pin.Item == 'N')
                    .Select(pin => new DifferentialPair(Port(pin.Index - 1), Port(pin.Index))),
            ],
            CompliancePatterns = plan.Contains('C')
                ? [new Dictionary<string, bool> { [Port(plan.IndexOf('C'))] = true }]
                : [],
        };
    }

    /// <summary>A TAP with a placeholder register, whose pin map names pads that carry other signals.</summary>
    public static BsdlDevice DebugTap(string entity) =>
        Bsdl(entity, "") with
        {
            PinMaps =
            [
                new PinMap(
                    "PACK",
                    new Dictionary<string, string>
                    {
                        ["TDI"] = "9",
                        ["TDO"] = "10",
                        ["TCK"] = "11",
                        ["TMS"] = "12",
                    }
                ),
            ],
            BoundaryLength = 1,
            Cells = [new BoundaryCell(0, "BC_1", null, CellFunction.Internal, null)],
        };

    private static string Port(int index) => $"IO{index}";

    private static BoundaryCell[] Cells(char kind, string port, int first)
    {
        BoundaryCell Output(int number, int? control) =>
            new(
                number,
                "BC_1",
                port,
                control is null || control == number ? CellFunction.Output2 : CellFunction.Output3,
                null
            )
            {
                Control = control,
                DisableValue = true,
            };
        BoundaryCell input = new(first, "BC_4", port, CellFunction.Input, null),
            control = new(first, "BC_1", null, CellFunction.Control, null);
        return kind switch
        {
            'B' or '6' =>
            [
                control,
                new(first + 1, kind == 'B' ? "BC_7" : "BC_6", port, CellFunction.Bidir, null) { Control = first },
            ],
            'I' => [input],
            'O' => [control, Output(first + 1, first)],
            'F' => [Output(first, null)],
            'D' => [input, Output(first + 1, first + 1) with { DisableResult = DisableResult.Weak1 }],
            'S' => [Output(first, 1)],
            _ => [],
        };
    }
}

using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist;

/// <summary>A part with nothing in it but BIST: what an FPGA user loads, and what the test bench wires up.</summary>
internal static class TopModule
{
    /// <summary>
    /// The name that Vivado gives a single-ended clock behind its buffer, so that the constraints need know only one.
    /// </summary>
    private const string ReceivedClock = "bist_clk_IBUF";

    /// <summary>The stand-alone module that has the seven control ports and no FPGA primitive.</summary>
    public static string WithControlPins(BistPart part) => $"bist_{(IsPlain(part) ? "top" : "pins")}_{part.Identifier}";

    public static IEnumerable<string> Texts(BistPart part)
    {
        yield return Text(part, $"bist_top_{part.Identifier}", "ready to load. pins.csv gives the pin of each port");
        if (!IsPlain(part))
        {
            var plain = part with { Access = BistAccess.Pins, ControlPins = [] };
            yield return Text(
                plain,
                WithControlPins(part),
                "controlled through pins, for bench.v or a fixture that drives them"
            );
        }
    }

    private static bool IsPlain(BistPart part) => part.Access == BistAccess.Pins && !HasDifferentialClock(part);

    private static bool HasDifferentialClock(BistPart part) =>
        part.ControlPins.Any(pin => pin.NegativeNumber is not null);

    private static string Text(BistPart part, string module, string purpose)
    {
        var text = new VerilogText(
            $"{part.Identifier} with no logic of its own, {purpose}.",
            module,
            Ports.OfTop(part).Select(port => (port.Direction, port.Name))
        );
        List<(string, string)> connections = [.. Ports.ControlOf(part.Access).Select(port => (port.Name, port.Name))];
        if (HasDifferentialClock(part))
        {
            text.Add($"wire {ReceivedClock};\n{DifferentialReceiver(part)}");
            connections[0] = ("bist_clk", ReceivedClock);
        }

        foreach (var pin in part.Pins)
        {
            connections.AddRange(AddPad(text, pin));
        }

        text.AddInstance(
            $"bist_{(part.Access == BistAccess.Pins ? "part" : "tap")}_{part.Identifier}",
            "bist",
            connections
        );
        return text.ToString();
    }

    // Lattice's and Intel's tools infer the receiver, and their tops have no negative port.
    private static string DifferentialReceiver(BistPart part) =>
        part.Constraints == ConstraintFormat.Xdc
            ? $"IBUFDS clock_input (.I(bist_clk), .IB(bist_clk_n), .O({ReceivedClock}));"
            : $"assign {ReceivedClock} = bist_clk; "
                + "// Put the part's differential receiver of bist_clk and bist_clk_n here.";

    /// <summary>Adds a pin's output, and returns the connections of its ports on the inserted module.</summary>
    private static IEnumerable<(string, string)> AddPad(VerilogText text, BistPin pin)
    {
        var id = pin.Identifier;
        var name = Ports.Pin(pin);
        var isHeld = pin.Role is PinRole.HoldLow or PinRole.HoldHigh;
        var isDriven = Ports.IsInTop(pin) && Ports.Direction(pin) == "output";
        if (isDriven)
        {
            text.Add(
                pin.Output == PinOutput.Always
                    ? $"wire o_{id};\nassign {name} = o_{id};"
                    : $"wire o_{id}, oe_{id};\nassign {name} = oe_{id} ? o_{id} : 1'bz;"
            );
        }

        var wires = new Dictionary<string, string>
        {
            [$"core_o_{id}"] = pin.Role == PinRole.HoldHigh ? "1'b1" : "1'b0",
            [$"core_oe_{id}"] = isHeld ? "1'b1" : "1'b0",
            [$"pad_o_{id}"] = isDriven ? $"o_{id}" : "",
            [$"pad_oe_{id}"] = isDriven ? $"oe_{id}" : "",
            [$"pad_i_{id}"] = name,
        };
        return Ports.Of(pin).Select(port => (port.Name, wires[port.Name]));
    }
}

using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist.Tap;

/// <summary>
/// A part's BIST behind its TAP (Pendurkar, sections 7.5 and 8.2.3), to go between the part's own logic and its pads.
/// </summary>
internal static class TapModule
{
    /// <summary>The module and the two that it needs beside <c>bist_part</c>.</summary>
    /// <param name="slots">How many nets of the board carry a start pulse.</param>
    public static IEnumerable<string> Texts(BistPlan plan, BistPart part, int commandBits, int slots) =>
        [
            Text(part, commandBits),
            RegisterModule.Text(plan, part, commandBits),
            new SequencerModule(part, commandBits, slots).Text(),
        ];

    private static string Text(BistPart part, int commandBits)
    {
        var id = part.Identifier;
        var text = new VerilogText(
            $"This wraps bist_part_{id} so that the TAP controls it. "
                + "Insert it in that module's place to run the test from the SVF file.",
            $"bist_tap_{id}",
            Ports.ControlOf(part.Access).Concat(part.Pins.SelectMany(Ports.Of))
        );
        text.Add(TapPrimitive.Text(part.Access));
        text.Add(
            $"""

            wire enabled, request, acknowledged, quiet, part_rst, part_shift, part_start, part_si, part_so, part_busy;
            wire [{commandBits - 1}:0] command;
            wire [{UserRegister.StartNets - 1}:0] heard;
            wire [{UserRegister.Length(part) - UserRegister.SignatureStart - 2}:0] signature;
            """
        );
        var pads = AddPads(text, part);
        string[] crossing = ["enabled", "request", "command", "acknowledged", "heard", "signature"];
        var control = Ports
            .Control.Skip(1)
            .Select(port => (port.Name, port.Name.Replace("bist_", "part_", StringComparison.Ordinal)));
        text.AddInstance(
            $"bist_register_{id}",
            "register",
            Same(["tck", "reset", "capture", "shift", "update", "first", "tdo", .. crossing])
        );
        text.AddInstance(
            $"bist_sequencer_{id}",
            "sequencer",
            [
                ("clk", "bist_clk"),
                ("rst", part.Access == BistAccess.RunBist ? "bist_rst" : "1'b0"),
                .. Same([.. crossing, "quiet"]),
                .. control,
                .. Same(UserRegister.StartInputs(part).Select(pin => $"pad_i_{pin.Identifier}")),
                .. Same(SequencerModule.Outputs(part).Select(SequencerModule.Pulse)),
            ]
        );
        text.AddInstance(
            $"bist_part_{id}",
            "bist",
            [
                ("bist_clk", "bist_clk"),
                .. control,
                .. part
                    .Pins.SelectMany(Ports.Of)
                    .Select(port => (port.Name, pads.GetValueOrDefault(port.Name, port.Name))),
            ]
        );
        return text.ToString();
    }

    /// <summary>
    /// Adds what stands between <c>bist_part</c> and the pads, and returns the wire of each port that has such logic.
    /// </summary>
    private static Dictionary<string, string> AddPads(VerilogText text, BistPart part)
    {
        Dictionary<string, string> wires = [];
        var threeStatePins = part.Pins.Where(pin => pin.Output == PinOutput.ThreeState);
        foreach (var pin in threeStatePins.Where(pin => pin.Role is not (PinRole.HoldLow or PinRole.HoldHigh)))
        {
            var wire = $"oe_{pin.Identifier}";
            wires[$"pad_{wire}"] = wire;
            text.Add($"wire {wire};\nassign pad_{wire} = {wire} & ~quiet;");
        }

        foreach (var pin in SequencerModule.Outputs(part))
        {
            var wire = $"o_{pin.Identifier}";
            var pulse = SequencerModule.Pulse(pin);
            wires[$"pad_{wire}"] = wire;
            text.Add($"wire {wire}, {pulse};\nassign pad_{wire} = {wire} ^ {pulse};");
        }

        return wires;
    }

    private static IEnumerable<(string, string)> Same(IEnumerable<string> names) => names.Select(name => (name, name));
}

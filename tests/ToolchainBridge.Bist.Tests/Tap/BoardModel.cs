namespace ToolchainBridge.Bist.Tests.Tap;

/// <summary>
/// The Verilog of a whole board: each <c>bist_top</c> behind a TAP, with its own skew on the test clock and on TCK, and
/// nets that take time. The parts' own logic drives every pin that BIST must switch off, so that a fight would show.
/// </summary>
internal static class BoardModel
{
    public const int Period = 20_000;

    private const int NetDelay = 7000;

    public static string Text(BistPlan plan)
    {
        var parts = plan.Parts.ToDictionary(part => part.Part);
        var taps = plan.Chain.Taps.Select(tap => tap.Opcode is null ? null : parts[tap.Part]).ToList();
        List<string> lines = [];
        foreach (var (index, part) in taps.Index())
        {
            lines.Add(Chip(plan, index, part));
        }

        string Each(string separator, Func<string, string> term) =>
            string.Join(
                separator,
                taps.Index().Where(each => each.Item is not null).Select(each => term($"chip_{each.Index}.top.bist"))
            );
        return $$"""
            {{string.Join('\n', lines)}}
            module board;
              integer skew = 1500, stuck0 = -1, stuck1 = -1, delayed = -1, short_a = -1, short_b = -1, open = -1, open_at = -1;
              integer unloaded = -1, unclocked = -1, cycle = 0, first = 0, spread = 0, log, found;
              initial begin
                log = $fopen("board.log");
                {{string.Concat(Options.Select(name => $"found = $value$plusargs(\"{name}=%d\", {name}); "))}}
              end
              reg clk = 0, noise = 0;
              always #{{Period / 2}} clk = ~clk;
              always @(posedge clk) begin cycle <= cycle + 1; noise <= $random; end
              wire tck, tms, link_0, ended;
              {{string.Concat(
                taps.Select((_, index) => $"wire link_{index + 1}; chip_{index} chip_{index}(link_{index}, link_{index + 1});\n")
            )}}
              cable_model #({{Period}}) cable(tck, tms, link_0, link_{{taps.Count}}, chip_0.jtag.state == 1,
                {{Each(" && ", bist => $"{bist}.sequencer.state == 0 && {bist}.sequencer.leaving == 0")}}, ended);
              {{Nets(plan, taps)}}
              {{Each("\n", bist => $"always @({bist}.sequencer.state) if ({bist}.sequencer.state == 1) asked;")}}
              task asked; if (cycle - first > 100) first = cycle; else if (cycle - first > spread) spread = cycle - first; endtask
              always @(posedge ({{Each(" | ", bist => $"{bist}.bist.testing")}})) $fdisplay(log, "entered");
              always @(posedge ended) begin
                #{{100 * Period}} $fdisplay(log, "spread %0d, testing %0d", spread, {{Each(" | ", bist => $"{bist}.bist.testing")}});
                $finish;
              end
            endmodule
            """;
    }

    private static string[] Options =>
        ["skew", "stuck0", "stuck1", "delayed", "short_a", "short_b", "open", "open_at", "unloaded", "unclocked"];

    private static string Chip(BistPlan plan, int index, BistPart part)
    {
        var bsdl = plan.Chain.Scan.Devices[index].Bsdl;
        var user = part is null ? "-1" : $"'b{plan.Chain.Taps[index].Opcode}";
        var hub = part?.Access == BistAccess.VirtualJtag ? 1 : 0;

        // The chips that get TCK last get the test clock first.
        var lag = index * 3 % 5;
        return $$"""
            module chip_{{index}}(input tdi, output tdo);
              reg tck = 0, tms = 1, data = 1, clk = 0, rst = 1;
              always @(board.tck) tck <= #({{lag}} * board.skew) board.tck;
              always @(board.tms) tms <= #({{lag}} * board.skew) board.tms;
              always @(tdi) data <= #100 tdi;
              always @(board.clk) clk <= #{{4000 - (1000 * lag)}} board.clk && board.unclocked != {{index}};
              initial #1 jtag.is_loaded = board.unloaded != {{index}};
              initial #{{5 * Period}} rst = 0;
              tap_model #({{bsdl.InstructionLength}}, 32'b{{bsdl.IdCode?.Replace('X', '1')
                ?? "0"}}, {{user}}, {{hub}}) jtag(tck, tms, data, tdo);
              {{(part is null ? "" : Top(part, index))}}
            endmodule
            """;
    }

    private static string Top(BistPart part, int index)
    {
        List<string> ports = [".bist_clk(clk)"];
        List<string> lines = [];
        if (part.ControlPins[0].NegativeNumber is not null)
        {
            ports.Add(".bist_clk_n(~clk)");
        }

        if (part.Access == BistAccess.RunBist)
        {
            lines.Add("wire user_tdo; assign jtag.user_tdo = user_tdo;");
            ports.Add(".bist_rst(rst), .tap_tck(tck), .tap_tdi(data), .tap_tdo(user_tdo), .tap_select(jtag.selected)");
            ports.AddRange(
                ((string[])["reset", "capture", "shift", "update"]).Select(state => $".tap_{state}(jtag.{state})")
            );
        }

        foreach (var pin in part.Pins.Where(pin => pin.Role != PinRole.Freeze))
        {
            var seen = $"board.open == {pin.Turn} && board.open_at == {index} ? board.noise : board.seen_{pin.Turn}";
            lines.Add($"wire pin_{pin.Identifier}{(pin.Role == PinRole.Receive ? $" = {seen}" : "")};");
            ports.Add($".pin_{pin.Identifier}(pin_{pin.Identifier})");
            if (IsSwitchedOff(pin))
            {
                lines.Add($"initial force top.bist.core_oe_{pin.Identifier} = 1;");
            }
        }

        return string.Join('\n', lines.Append($"bist_top_{part.Identifier} top({string.Join(", ", ports)});"));
    }

    private static bool IsSwitchedOff(BistPin pin) =>
        pin is { Role: PinRole.Receive or PinRole.Release, Output: PinOutput.ThreeState };

    private static string Nets(BistPlan plan, List<BistPart> taps)
    {
        var pins = taps.SelectMany((part, index) => (part?.Pins ?? []).Select(pin => (Chip: $"chip_{index}", Pin: pin)))
            .ToList();
        List<string> lines = [$"reg [{plan.Turns - 1}:0] shorted = ~0;"];
        foreach (var (chip, pin) in pins.Where(each => each.Pin.Role == PinRole.Drive))
        {
            var turn = pin.Turn;
            lines.Add(
                $"""
                reg sent_{turn} = 0;
                wire level_{turn} = {chip}.pin_{pin.Identifier} === 1'b1, is_shorted_{turn} = short_a == {turn} || short_b == {turn};
                always @(level_{turn}) sent_{turn} <= #(delayed == {turn} ? {NetDelay
                    + Period} : {NetDelay}) level_{turn};
                always @(sent_{turn}, is_shorted_{turn}) if (is_shorted_{turn}) shorted[{turn}] = sent_{turn};
                wire seen_{turn} = stuck0 == {turn} ? 1'b0 : stuck1 == {turn} ? 1'b1 : is_shorted_{turn} ? &shorted : sent_{turn};
                """
            );
        }

        foreach (
            var (chip, pin) in pins.Where(each =>
                each.Pin is { Turn: not null, Role: not PinRole.Receive, Output: PinOutput.ThreeState }
            )
        )
        {
            var drives = $"{chip}.top.bist.bist.testing & {chip}.top.bist.pad_oe_{pin.Identifier}";
            var rivals = pins.Where(other =>
                IsSwitchedOff(other.Pin) && (other.Pin.Net == pin.Net || other.Pin.Turn == pin.Turn)
            );
            foreach (var (other, rival) in rivals)
            {
                var fight = $"fight_{other}_{rival.Identifier}";
                lines.Add(
                    $"wire {fight}; assign #100 {fight} = {drives} & {other}.top.bist.pad_oe_{rival.Identifier};"
                );
                lines.Add($"always @(posedge {fight}) $fdisplay(log, \"fight on {pin.Identifier}\");");
            }
        }

        return string.Join('\n', lines);
    }
}

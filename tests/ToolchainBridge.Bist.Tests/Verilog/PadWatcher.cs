namespace ToolchainBridge.Bist.Tests.Verilog;

/// <summary>
/// A module to simulate beside the test bench. It has each part's own logic drive every pin and switch it in every
/// cycle, and then watches the pads from the first cycle of test mode.
/// </summary>
internal static class PadWatcher
{
    public static string Text(BistPlan plan)
    {
        var pads = plan
            .Parts.SelectMany(
                part => part.Pins.Where(pin => pin.Output != PinOutput.None),
                (part, pin) => new Pad($"bist_bench.part_{part.Identifier}.bist", pin)
            )
            .ToList();
        var anyDriver = string.Join(
            " | ",
            pads.Where(pad => pad.Pin is { Role: PinRole.Drive, Output: PinOutput.ThreeState })
                .Select(pad => pad.Enable)
        );
        var checks = pads.Select(pad =>
            pad.Pin.Role switch
            {
                PinRole.Receive or PinRole.Release => $"{pad.Enable} !== 1'b0",
                PinRole.HoldLow or PinRole.HoldHigh =>
                    $"({anyDriver}) && {pad.Level} !== 1'b{(pad.Pin.Role == PinRole.HoldHigh ? 1 : 0)}",
                PinRole.Freeze => $"{pad.Level} !== before[{pads.IndexOf(pad)}]",
                _ => "0",
            }
        );
        return $$"""
            module watch;
              reg noise = 0;
              reg [{{pads.Count - 1}}:0] before, now;
              integer pad, switching, most = 0;
              always @(posedge bist_bench.clk) noise <= ~noise;
              initial begin {{string.Concat(pads.Select(pad => pad.Force))}} end
              always @(negedge bist_bench.clk) begin
                now = { {{string.Join(", ", pads.Select(pad => pad.Level).Reverse())}} };
                if ({{pads[0].Module}}.testing) begin
                  switching = 0;
                  for (pad = 0; pad < {{pads.Count}}; pad = pad + 1)
                    switching = switching + (now[pad] !== 1'bz && now[pad] !== before[pad]);
                  if (switching > most) begin most = switching; $display("most %0d", most); end
                  if ({{string.Join(" || ", checks)}}) $display("unsafe at %0t", $time);
                end
                before = now;
              end
            endmodule
            """;
    }

    private sealed record Pad(string Module, BistPin Pin)
    {
        public string Enable => Pin.Output == PinOutput.Always ? "1'b1" : $"{Module}.pad_oe_{Pin.Identifier}";

        public string Level => $"({Enable} ? {(HasData ? $"{Module}.pad_o_{Pin.Identifier}" : "noise")} : 1'bz)";

        public string Force =>
            (HasData ? $"force {Module}.core_o_{Pin.Identifier} = noise; " : "")
            + (Pin.Output == PinOutput.ThreeState ? $"force {Module}.core_oe_{Pin.Identifier} = 1; " : "");

        private bool HasData => Pin.Role is not (PinRole.Receive or PinRole.Release);
    }
}

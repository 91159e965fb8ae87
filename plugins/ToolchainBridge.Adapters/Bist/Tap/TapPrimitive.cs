using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist.Tap;

/// <summary>
/// The Verilog that brings a part's TAP to its data register. Each kind gives the same wires, which are read on the
/// rising edge of <c>tck</c>: <c>reset</c>, <c>capture</c>, <c>shift</c>, <c>update</c>, and <c>first</c>, the
/// register's bit at the TDI end.
/// </summary>
internal static class TapPrimitive
{
    /// <summary>
    /// What USER1 takes to reach the only node of an Intel hub, first bit first: a virtual instruction, which is not
    /// decoded, and the node's address of 1. The hub's instruction field is as wide as its widest node's.
    /// </summary>
    public const string VirtualInstruction = "10000000" + "1";

    private const string FirstBit = """
        reg first = 1'b0;
        always @(posedge tck) if (shift) first <= tdi;
        """;

    private const string Bscane2 = """
        // The USER1 instruction selects this register.
        wire tck, tdi, tdo, reset, selected, capture_dr, shift_dr, update_dr;
        BSCANE2 #(.JTAG_CHAIN(1)) tap (
          .TCK(tck), .TDI(tdi), .TDO(tdo), .RESET(reset), .SEL(selected),
          .CAPTURE(capture_dr), .SHIFT(shift_dr), .UPDATE(update_dr), .DRCK(), .RUNTEST(), .TMS()
        );
        wire capture = selected & capture_dr, shift = selected & shift_dr, update = selected & update_dr;
        """;

    private const string Jtagg = """
        // The ER1 instruction selects this register. JTAGG's outputs change on the rising edge of
        // TCK and may arrive before JTCK does, so they are sampled on the falling edge. JTAGG has
        // no capture output, and ER2 uses JSHIFT and JUPDATE too.
        wire tck, tdo, jtdi, jce1, jshift, jupdate, jrstn;
        JTAGG tap (
          .JTCK(tck), .JTDI(jtdi), .JTDO1(tdo), .JTDO2(1'b0), .JCE1(jce1),
          .JSHIFT(jshift), .JUPDATE(jupdate), .JRSTN(jrstn), .JCE2(), .JRTI1(), .JRTI2()
        );
        reg capture = 1'b0, shift = 1'b0, update_dr = 1'b0, late_tdi = 1'b0;
        always @(negedge tck) {capture, shift, update_dr, late_tdi} <= {jce1 & ~jshift, jce1 & jshift, jupdate, jtdi};

        // JTDI is TDI delayed by one clock, so it serves as the register's first bit. That bit is
        // kept here while nothing shifts.
        reg selected = 1'b0, shifted = 1'b0, kept = 1'b0;
        wire reset = ~jrstn, update = selected & update_dr, first = shifted ? late_tdi : kept;
        always @(posedge tck) {selected, shifted, kept} <= {capture | selected & ~update_dr, shift, first};
        """;

    private const string RunBist = """
        // The die's own TAP controller decodes RUNBIST as tap_select, and drives TDO from tap_tdo
        // on the falling edge of TCK.
        wire tdo;
        wire tck = tap_tck, tdi = tap_tdi, reset = tap_reset;
        wire capture = tap_select & tap_capture, shift = tap_select & tap_shift, update = tap_select & tap_update;
        assign tap_tdo = tdo;
        """;

    private static readonly string VirtualJtag = $"""
        // USER0 selects this register, once USER1 has addressed it. It must be the design's only
        // node on the JTAG hub.
        wire tck, tdi, tdo, reset, capture, shift, update;
        sld_virtual_jtag #(
          .sld_auto_instance_index("YES"), .sld_instance_index(0), .sld_ir_width({VirtualInstruction.Length - 1})
        ) tap (
          .tck(tck), .tdi(tdi), .tdo(tdo), .jtag_state_tlr(reset),
          .ir_in(), .ir_out({VirtualInstruction.Length - 1}'d0),
          .virtual_state_cdr(capture), .virtual_state_sdr(shift), .virtual_state_udr(update)
        );
        """;

    public static string Text(BistAccess access) =>
        access switch
        {
            BistAccess.Bscane2 => $"{Bscane2}\n{FirstBit}",
            BistAccess.Jtagg => Jtagg,
            BistAccess.VirtualJtag => $"{VirtualJtag}\n{FirstBit}",
            BistAccess.RunBist => $"{RunBist}\n{FirstBit}",
            _ => throw new ArgumentOutOfRangeException(
                nameof(access),
                access,
                "This part is not controlled through its TAP."
            ),
        };
}

using System.Numerics;
using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist.Tap;

/// <summary>
/// The half of a part's TAP control that runs on the test clock. It works the control ports of <c>bist_part</c> as a
/// fixture would. One scan reaches all parts within a few cycles, and pulses on some tested nets then bring their
/// timers into step.
/// </summary>
/// <param name="slots">How many nets of the board carry a start pulse.</param>
internal sealed class SequencerModule(BistPart part, int commandBits, int slots)
{
    public const int SlotCycles = 64;

    private readonly IReadOnlyList<BistPin> _inputs = UserRegister.StartInputs(part);
    private readonly int _signatureBits = UserRegister.Length(part) - 1 - UserRegister.SignatureStart;

    // At least 7, so the timer can also count the 128 bits of the widest signature.
    private readonly int _timerBits = BitOperations.Log2((uint)((slots + 1) * SlotCycles)) + 1;

    public static IEnumerable<BistPin> Outputs(BistPart part) =>
        part.Pins.Where(pin => pin is { Role: PinRole.Drive, StartSlot: not null });

    public static string Pulse(BistPin pin) => $"pulse_{pin.Identifier}";

    public string Text()
    {
        var text = new VerilogText(
            $"""
            Runs one command on {part.Identifier}, on the test clock. Time is divided into slots of
            {SlotCycles} cycles. The command is shifted in during slot 0, each start net of the board
            then has a slot for its pulse, and the step starts with slot {slots + 1}.
            """,
            $"bist_sequencer_{part.Identifier}",
            [
                .. ((string[])["clk", "rst", "enabled", "request"]).Select(name => ("input", name)),
                ($"input [{commandBits - 1}:0]", "command"),
                ("output reg", "acknowledged = 1'b0"),
                ($"output reg [{UserRegister.StartNets - 1}:0]", $"heard = {UserRegister.StartNets}'d0"),
                ($"output reg [{_signatureBits - 1}:0]", $"signature = {_signatureBits}'d0"),
                ("output", "quiet"),
                .. Ports.Control.Skip(1).Select(port => (port.Direction == "input" ? "output" : "input", port.Name)),
                .. _inputs.Select(pin => ("input", $"pad_i_{pin.Identifier}")),
                .. Outputs(part).Select(pin => ("output reg", $"{Pulse(pin)} = 1'b0")),
            ]
        );
        AddTestMode(text);
        AddStartPulses(text);
        AddSteps(text);
        return text.ToString();
    }

    private void AddTestMode(VerilogText text) =>
        text.Add(
            $$"""
            localparam [1:0] IDLE = 2'd0, COUNTING = 2'd1, RUNNING = 2'd2, UNLOADING = 2'd3;
            reg [1:0] state = IDLE;
            reg [{{_timerBits - 1}}:0] timer = {{_timerBits}}'d0;
            wire [{{_timerBits - 7}}:0] slot = timer[{{_timerBits - 1}}:6];
            wire [5:0] phase = timer[5:0];
            (* ASYNC_REG = "TRUE" *) reg [1:0] enabled_sync = 2'd0, request_sync = 2'd0;

            // The parts enter and leave test mode a few cycles apart. To prevent contention, "quiet"
            // turns off all outputs except the held ones. It is high from one slot before the part
            // enters test mode, and for 32 cycles before and after the part leaves it.
            reg engaged = 1'b0, entered = 1'b0, changing = 1'b0;
            reg [5:0] leaving = 6'd0;
            wire leaves = leaving != 6'd0 | engaged & ~enabled_sync[1];
            assign quiet = changing | entered & ~enabled;
            assign bist_rst = rst | ~engaged;
            always @(posedge clk) begin
              enabled_sync <= {enabled_sync[0], enabled};
              request_sync <= {request_sync[0], request};
              leaving <= ~rst & leaves ? leaving + 6'd1 : 6'd0;
              engaged <= ~rst & ~leaving[5] & (engaged | enabled_sync[1]);
              entered <= engaged & (entered | bist_busy);
              changing <= leaves | ~entered & state != IDLE;
            end
            """
        );

    private void AddStartPulses(VerilogText text)
    {
        text.Add(
            """

            // A start pulse inverts its net in phases 23 and 24. Seven stable cycles on each side
            // distinguish it from noise on an open input. A part that is in step detects it in phase 32.
            wire aligning = entered & state == COUNTING;
            """
        );
        foreach (var pin in Outputs(part))
        {
            text.Add(
                $"always @(posedge clk) {Pulse(pin)} <= aligning & {IsSlot(pin.StartSlot)} & phase[5:1] == 5'd11;"
            );
        }

        if (_inputs.Count == 0)
        {
            text.Add($"wire [{UserRegister.StartNets - 1}:0] hears = {UserRegister.StartNets}'d0;");
            return;
        }

        var hears = Enumerable
            .Range(0, UserRegister.StartNets)
            .Select(bit => bit < _inputs.Count ? $"pulsed & {IsSlot(_inputs[bit].StartSlot)}" : "1'b0");
        var listened = _inputs.Select(pin => $"{IsSlot(pin.StartSlot)} & pad_i_{pin.Identifier}");
        text.Add(
            $$"""
            reg [15:0] history = 16'd0;
            always @(posedge clk) history <= {history[14:0], {{string.Join(" | ", listened)}}};
            wire pulsed = aligning & (history == 16'h0180 | history == ~16'h0180);
            wire [{{UserRegister.StartNets - 1}}:0] hears = {{{string.Join(", ", hears.Reverse())}}};
            """
        );
    }

    private void AddSteps(VerilogText text) =>
        text.Add(
            $$"""

            wire [63:0] padded = {{{SlotCycles - commandBits}}'d0, command};
            assign bist_si = padded[~phase];
            assign bist_shift = state == COUNTING & {{IsSlot(0)}} | state == UNLOADING;
            assign bist_start = state == COUNTING & {{IsSlot(slots + 1)}};
            always @(posedge clk) begin
              timer <= state == IDLE | state == RUNNING ? {{_timerBits}}'d0 : timer + {{_timerBits}}'d1;
              if (bist_rst) {state, acknowledged} <= {IDLE, request_sync[1]};
              else case (state)
                IDLE:
                  if (request_sync[1] != acknowledged) begin
                    if (command[{{commandBits - 1}}:{{commandBits - 2}}] == 2'd0) acknowledged <= request_sync[1];
                    else {state, heard} <= {COUNTING, {{UserRegister.StartNets}}'d0};
                  end
                COUNTING: begin
                  // A fault can only delay or lose a pulse, so the earliest one counts. If none
                  // arrives, the step starts by this part's own timer.
                  if (|hears) heard <= heard | hears;
                  if (|hears & (~|heard | ~phase[5])) timer[5:0] <= 6'd33;
                  if (bist_start) state <= RUNNING;
                end
                RUNNING: if (~bist_busy) state <= UNLOADING;
                UNLOADING: begin
                  signature <=
                    {{(_signatureBits == 1 ? "bist_so" : $"{{signature[{_signatureBits - 2}:0], bist_so}}")}};
                  if (timer == {{_timerBits}}'d{{_signatureBits - 1}}) {state, acknowledged} <= {IDLE, request_sync[1]};
                end
              endcase
            end
            """
        );

    private string IsSlot(int? slot) => $"slot == {_timerBits - 6}'d{slot}";
}

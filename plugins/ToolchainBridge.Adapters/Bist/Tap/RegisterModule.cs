using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist.Tap;

/// <summary>
/// The half of a part's TAP control that runs on TCK: the <see cref="UserRegister"/>, and the command that it last
/// took.
/// </summary>
internal static class RegisterModule
{
    private const int TicketBits = UserRegister.CommandStart - UserRegister.TicketStart;

    public static string Text(BistPlan plan, BistPart part, int commandBits)
    {
        var top = UserRegister.Length(part) - 2;
        var key = UserRegister.Key(plan, part);
        var signatureBits = top + 1 - UserRegister.SignatureStart;
        var text = new VerilogText(
            $"""
            The data register of {part.Identifier}, clocked by TCK, without its bit at the TDI end.
            To pass a command to the test clock's domain, it toggles "request". The command stays
            unchanged until "acknowledged" follows. By then "heard" and "signature" are stable.
            """,
            $"bist_register_{part.Identifier}",
            [
                .. ((string[])["tck", "reset", "capture", "shift", "update", "first"]).Select(name => ("input", name)),
                ("output", "tdo"),
                ("output reg", "enabled = 1'b0"),
                ("output reg", "request = 1'b0"),
                ($"output reg [{commandBits - 1}:0]", $"command = {commandBits}'d0"),
                ("input", "acknowledged"),
                ($"input [{UserRegister.StartNets - 1}:0]", "heard"),
                ($"input [{signatureBits - 1}:0]", "signature"),
            ]
        );

        // A die's TAP may be reset by TRST with no TCK. A primitive's reset is decoded from its state, and so could
        // glitch.
        var edges = part.Access == BistAccess.RunBist ? "posedge tck or posedge reset" : "posedge tck";
        text.Add(
            $$"""
            localparam [{{UserRegister.KeyBits - 1}}:0] KEY = {{UserRegister.KeyBits}}'h{{key:x6}};
            reg [{{top}}:0] data = {{top + 1}}'d0;
            reg [{{TicketBits - 1}}:0] ticket = {{TicketBits}}'d0;
            (* ASYNC_REG = "TRUE" *) reg [1:0] acknowledged_sync = 2'd0;
            wire done = acknowledged_sync[1] == request;
            wire addressed = update & data[{{UserRegister.KeyBits - 1}}:0] == ~KEY;
            wire enable = data[{{UserRegister.KeyBits}}];
            assign tdo = data[0];
            always @(posedge tck) begin
              acknowledged_sync <= {acknowledged_sync[0], acknowledged};
              if (capture) data <= {signature, heard, ticket, done, KEY};
              else if (shift) data <= {first, data[{{top}}:1]};
              if (addressed & done) begin
                request <= ~request;
                ticket <= data[{{UserRegister.TicketStart}} +: {{TicketBits}}];
                // The scan that enables the test runs no step, because the command could reach the
                // test clock's domain before the enable does.
                command <=
                  enabled & enable ? data[{{UserRegister.CommandStart}} +: {{commandBits}}] : {{commandBits}}'d0;
              end
            end

            // Test mode can be left at any time, and Test-Logic-Reset leaves it too.
            always @({{edges}})
              if (reset) enabled <= 1'b0;
              else if (addressed) enabled <= enable;
            """
        );
        return text.ToString();
    }
}

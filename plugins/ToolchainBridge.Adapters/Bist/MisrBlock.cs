using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist;

/// <summary>The Verilog of a reconfigurable signature register.</summary>
internal static class MisrBlock
{
    /// <param name="isFirst">Whether the global MISR starts here, so that nothing comes in along the chain.</param>
    public static void AddTo(VerilogText text, BistPart part, SignatureRegister misr, bool isFirst)
    {
        var width = misr.Width;
        var top = misr.Width - 1;
        var pads = part.Pins.ToDictionary(pin => pin.Number, pin => $"pad_i_{pin.Identifier}");
        text.Add($"\n// The signature register (MISR) has two halves with the polynomial {misr.Polynomial}.");
        text.Add("// Each cut swaps some pairs of fault groups between the halves.");
        foreach (var pair in misr.Inputs.Select(PairOf).Distinct())
        {
            var cuts = Enumerable
                .Range(0, misr.Cuts - 1)
                .Where(bit => ((pair >> bit) & 1) == 1)
                .Select(bit => $"command[{bit}]");
            text.Add($"wire swap_{pair} = {string.Join(" | ", cuts.DefaultIfEmpty("1'b0"))};");
        }

        text.Add($"wire [{top}:0] into_a, into_b;");
        var cells = misr.Inputs.ToLookup(input => input.Cell);
        for (var cell = 0; cell < width; cell++)
        {
            text.Add(
                $"assign into_a[{cell}] = {Feed(cells[cell], 0)};\nassign into_b[{cell}] = {Feed(cells[cell], 1)};"
            );
        }

        text.Add(
            $$"""
            reg [{{top}}:0] half_a, half_b;
            wire carry_a = capturing ? {{(isFirst ? "1'b0" : "is_global & bist_si")}} : command[{{misr.Cuts + 2}}];
            wire carry_b = half_a[{{top}}] & (is_global | ~capturing);
            wire [{{top}}:0] mix_a =
              capturing ? into_a ^ (half_a[{{top}}] ? {{width}}'h{{misr.Taps}} : {{width}}'d0) : {{width}}'d0;
            wire [{{top}}:0] mix_b =
              capturing ? into_b ^ (half_b[{{top}}] ? {{width}}'h{{misr.Taps}} : {{width}}'d0) : {{width}}'d0;
            always @(posedge bist_clk)
              if (resting) {half_b, half_a} <= {{2 * width}}'d0;
              else if (capturing | shifting)
                {half_b, half_a} <= {half_b[{{top - 1}}:0], carry_b, half_a[{{top - 1}}:0], carry_a} ^ {mix_b, mix_a};
            assign bist_so = half_b[{{top}}];
            """
        );

        // The codes of a pair's two groups are each other's complement, and the even one is twice the pair's number.
        int PairOf(SignatureInput input) =>
            (input.Code % 2 == 0 ? input.Code : input.Code ^ ((1 << misr.Cuts) - 1)) / 2;

        string Feed(IEnumerable<SignatureInput> inputs, int half) =>
            string.Join(
                " ^ ",
                inputs
                    .GroupBy(PairOf)
                    .Select(pair => $"(swap_{pair.Key} ? {Side(pair, 1 - half)} : {Side(pair, half)})")
                    .DefaultIfEmpty("1'b0")
            );

        string Side(IEnumerable<SignatureInput> pair, int half) =>
            string.Join(
                " ^ ",
                pair.Where(input => input.Code % 2 == half).Select(input => pads[input.Pin]).DefaultIfEmpty("1'b0")
            );
    }
}

using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Generators.Ptpg;

/// <summary>
/// The register of a P-TPG (Pendurkar, section 6.2): an internal-XOR LFSR whose input bit enters stage 0 and gates the
/// feedback. Input 1 selects the primitive polynomial, and input 0 the chromosome's <paramref name="Taps"/>.
/// </summary>
internal readonly record struct GatedLfsr(byte Taps)
{
    public const int Stages = 8;
    public const int States = 1 << Stages;
    public const int Seed = 1;

    /// <summary>x^8+x^6+x^5+x+1, as in the dissertation's experiments.</summary>
    public static Polynomial Primitive => new(Stages, 0x63);

    public int Step(int state, bool input) =>
        input ? (int)Primitive.Step((ulong)state) ^ 1 : (int)new Polynomial(Stages, Taps).Step((ulong)state);

    public Wire[] AddTo(CircuitBuilder builder, Wire input)
    {
        var stages = builder.AddRegister(Stages, Seed);
        for (var stage = 0; stage < Stages; stage++)
        {
            var enable = (((Primitive.Taps >> stage) & 1) == 1, ((Taps >> stage) & 1) == 1) switch
            {
                (true, true) => !CircuitBuilder.Zero,
                (true, false) => input,
                (false, true) => !input,
                _ => CircuitBuilder.Zero,
            };
            builder.Connect(
                stages[stage],
                builder.Xor(stage == 0 ? input : stages[stage - 1], builder.And(stages[^1], enable))
            );
        }

        return stages;
    }
}

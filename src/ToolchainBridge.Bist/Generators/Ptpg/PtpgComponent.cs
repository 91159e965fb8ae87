using ToolchainBridge.Bist.Signatures;

namespace ToolchainBridge.Bist.Generators.Ptpg;

/// <summary>One P-TPG of 8 lines.</summary>
/// <param name="Cascade">
/// What its input multiplexer selects: no lines for its own weighted source; one for that line's switching in the
/// component before it; two for the XOR of theirs, which can pass 0.5 (Pendurkar, table 14). The choice is fixed, so
/// only that leg is built.
/// </param>
internal sealed record PtpgComponent(Chromosome Chromosome, Weighting Weighting, IReadOnlyList<int> Cascade)
{
    private const int SourceBits = 4;

    /// <summary>
    /// The LFSR of the weighted source. Its period is odd, so it stays whole when clocked four times a cycle.
    /// </summary>
    public static Polynomial Source => Polynomial.Primitive(15);

    /// <summary>
    /// Adds it to a circuit, given the wires that tell which lines of the component before it switch, and returns its
    /// own.
    /// </summary>
    public Wire[] AddTo(CircuitBuilder builder, int lines, Wire[] earlierToggles, ulong sourceSeed)
    {
        var input =
            Cascade.Count == 0
                ? AddSource(builder, sourceSeed)
                : Cascade.Select(line => earlierToggles[line]).Aggregate(builder.Xor);
        var levels = Weighting.Apply(Chromosome.Register.AddTo(builder, input), builder.And);
        var toggles = new Wire[lines];
        for (var index = 0; index < lines; index++)
        {
            var line = builder.AddLine();
            builder.Connect(line, levels[index]);
            toggles[index] = builder.Xor(line, levels[index]);
        }

        return toggles;
    }

    public GeneratorSection Describe(int lines, ulong sourceSeed) =>
        new(GeneratorKind.Ptpg, lines, GatedLfsr.Primitive.ToString(), GatedLfsr.Primitive.Hex(GatedLfsr.Seed))
        {
            Chromosome = Chromosome.ToString(),
            Input =
                Cascade.Count == 0
                    ? $"1 in {Chromosome.InputSixteenths}/16 of the cycles, "
                        + $"from {Source} with seed {Source.Hex(sourceSeed)}"
                    : $"the switching of line {string.Join(" xor line ", Cascade)} of the section before",
        };

    // Four fresh bits each cycle, because the Markov model takes the input to be independent from one cycle to the
    // next.
    private Wire AddSource(CircuitBuilder builder, ulong seed)
    {
        var bits = builder.AddLfsr(Source, seed, steps: SourceBits);
        var input = CircuitBuilder.Zero;
        for (var bit = 0; bit < SourceBits; bit++)
        {
            var fresh = bits[^(bit + 1)];
            input =
                ((Chromosome.InputSixteenths >> bit) & 1) == 1 ? builder.Or(input, fresh) : builder.And(input, fresh);
        }

        return input;
    }
}

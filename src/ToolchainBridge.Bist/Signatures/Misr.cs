using System.Globalization;
using ToolchainBridge.Bist.Activity;

namespace ToolchainBridge.Bist.Signatures;

/// <summary>Works out what a part's signature register holds.</summary>
internal sealed class Misr(SignatureRegister register)
{
    private readonly Polynomial _polynomial = Polynomial.Primitive(register.Width);

    private int Digits => ((2 * register.Width) + 3) / 4;

    /// <summary>The half that a group feeds. A part with fewer cuts than the board repeats its first.</summary>
    public int HalfOf(int code, int cut) => (code >> (cut < register.Cuts ? cut : 0)) & 1;

    /// <summary>
    /// The two halves under a cut, given what each input adds to the half that it feeds. The register is linear.
    /// </summary>
    public (ulong First, ulong Second) Combine(int cut, Func<SignatureInput, ulong> contribution)
    {
        var halves = new ulong[2];
        foreach (var input in register.Inputs)
        {
            halves[HalfOf(input.Code, cut)] ^= contribution(input);
        }

        return (halves[0], halves[1]);
    }

    /// <param name="sent">The levels of the lines by turn; a line that is missing stays low.</param>
    /// <param name="carry">What the half before this one puts out, in a global MISR.</param>
    public (ulong Signature, Waveform Carry) Run(
        int half,
        int cut,
        Dictionary<int, Waveform> sent,
        Waveform? carry,
        int cycles
    )
    {
        var words = new ulong[cycles];
        carry?.Apply(words, 1, isXor: true);
        foreach (var input in register.Inputs.Where(input => HalfOf(input.Code, cut) == half))
        {
            sent.GetValueOrDefault(input.Turn)?.Apply(words, 1UL << input.Cell, isXor: true);
        }

        var state = 0UL;
        var output = new Waveform(cycles);
        for (var cycle = 0; cycle < cycles; cycle++)
        {
            output.Set(cycle, state >> (register.Width - 1));
            state = _polynomial.Step(state) ^ words[cycle];
        }

        return (state, output);
    }

    public string Format(ulong first, ulong second) =>
        (((UInt128)second << register.Width) | first).ToString($"x{Digits}", CultureInfo.InvariantCulture);

    /// <summary>The two halves of a signature; null when the text is not one of this register's.</summary>
    public (ulong First, ulong Second)? Parse(string text) =>
        UInt128.TryParse(text, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value)
        && value >> register.Width <= _polynomial.Mask
            ? ((ulong)value & _polynomial.Mask, (ulong)(value >> register.Width))
            : null;
}

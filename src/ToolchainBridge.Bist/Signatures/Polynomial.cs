using System.Globalization;
using System.Numerics;

namespace ToolchainBridge.Bist.Signatures;

/// <summary>
/// The feedback polynomial of an internal-XOR LFSR or MISR. Bit k of <paramref name="Taps"/> is the coefficient of x^k.
/// </summary>
internal readonly record struct Polynomial(int Degree, ulong Taps)
{
    public const int MinDegree = 8;
    public const int MaxDegree = 64;

    // For each degree, the least primitive trinomial, or else the least primitive pentanomial. The tests prove each one
    // primitive.
    private static readonly ulong[] PrimitiveTaps =
    [
        0x1D,
        0x11,
        0x9,
        0x5,
        0x53,
        0x1B,
        0x2B,
        0x3,
        0x2D,
        0x9,
        0x81,
        0x27,
        0x9,
        0x5,
        0x3,
        0x21,
        0x1B,
        0x9,
        0x47,
        0x27,
        0x9,
        0x5,
        0x53,
        0x9,
        0xC5,
        0x2001,
        0x119,
        0x5,
        0x801,
        0x53,
        0x63,
        0x11,
        0x39,
        0x9,
        0x99,
        0x59,
        0x65,
        0x1B,
        0x1C1,
        0x21,
        0x291,
        0x201,
        0x1D,
        0x4B,
        0x9,
        0x47,
        0x149,
        0x1000001,
        0x95,
        0x81,
        0x80001,
        0x95,
        0x3,
        0x27,
        0x69,
        0x3,
        0x1B,
    ];

    /// <summary>A one in each cell, which is also the period when the polynomial is primitive.</summary>
    public ulong Mask => ulong.MaxValue >> (64 - Degree);

    public static Polynomial Primitive(int degree) => new(degree, PrimitiveTaps[degree - MinDegree]);

    /// <summary>One clock of the register: multiplies its state by x.</summary>
    public ulong Step(ulong state) => ((state << 1) & Mask) ^ (Taps & (0 - (state >> (Degree - 1))));

    /// <summary>The state that follows 1 after so many clocks.</summary>
    public ulong Power(ulong clocks)
    {
        ulong result = 1;
        for (var bit = BitOperations.Log2(clocks); bit >= 0; bit--)
        {
            result = Square(result);
            result = ((clocks >> bit) & 1) == 1 ? Step(result) : result;
        }

        return result;
    }

    public string Hex(ulong state) => state.ToString($"x{(Degree + 3) / 4}", CultureInfo.InvariantCulture);

    public override string ToString()
    {
        var taps = Taps;
        var powers = Enumerable.Range(0, Degree).Where(power => ((taps >> power) & 1) == 1).Append(Degree).Reverse();
        return string.Join(
            '+',
            powers.Select(power =>
                power switch
                {
                    0 => "1",
                    1 => "x",
                    _ => $"x^{power}",
                }
            )
        );
    }

    private ulong Square(ulong state)
    {
        ulong product = 0;
        for (var bit = Degree - 1; bit >= 0; bit--)
        {
            product = Step(product) ^ (((state >> bit) & 1) * state);
        }

        return product;
    }
}

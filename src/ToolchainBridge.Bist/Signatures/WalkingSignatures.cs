namespace ToolchainBridge.Bist.Signatures;

/// <summary>
/// What one input adds to half a signature under the walking patterns, in constant time. A one that enters cell c in
/// cycle t of n ends as x^(c+n-1-t), so any run of ones is the difference of two entries in a table of summed powers.
/// </summary>
internal sealed class WalkingSignatures(int turns)
{
    private readonly int _cycles = WalkingPattern.Cycles(turns);
    private readonly Dictionary<int, ulong[]> _sumsByWidth = [];

    /// <summary>An input that reads the line of a turn, so many cycles late.</summary>
    public ulong Of(SignatureRegister register, int cell, int turn, int late = 0)
    {
        var (one, rise, zero) = WalkingPattern.Events(turn, turns);
        return At(register, cell, one + late) ^ From(register, cell, rise + late) ^ At(register, cell, zero + late);
    }

    public ulong StuckHigh(SignatureRegister register, int cell) => From(register, cell, 0);

    /// <summary>No walking one gets through, the later rise does, and so do both walking zeros.</summary>
    public ulong WiredAnd(SignatureRegister register, int cell, int turn, int other)
    {
        var first = WalkingPattern.Events(turn, turns);
        var second = WalkingPattern.Events(other, turns);
        return From(register, cell, Math.Max(first.Rise, second.Rise))
            ^ At(register, cell, first.Zero)
            ^ At(register, cell, second.Zero);
    }

    /// <summary>The sum of two levels is also the sum of their AND and their OR.</summary>
    public ulong WiredOr(SignatureRegister register, int cell, int turn, int other) =>
        Of(register, cell, turn) ^ Of(register, cell, other) ^ WiredAnd(register, cell, turn, other);

    private ulong At(SignatureRegister register, int cell, int cycle) =>
        From(register, cell, cycle) ^ From(register, cell, cycle + 1);

    /// <summary>An input that is high from a cycle to the end.</summary>
    private ulong From(SignatureRegister register, int cell, int cycle)
    {
        var sums = Sums(register.Width);
        return sums[cell + _cycles - Math.Clamp(cycle, 0, _cycles)] ^ sums[cell];
    }

    /// <summary>Entry k is the sum of the powers of x below k.</summary>
    private ulong[] Sums(int width)
    {
        if (!_sumsByWidth.TryGetValue(width, out var sums))
        {
            var polynomial = Polynomial.Primitive(width);
            var power = 1UL;
            _sumsByWidth[width] = sums = new ulong[_cycles + width];
            for (var index = 1; index < sums.Length; index++)
            {
                sums[index] = sums[index - 1] ^ power;
                power = polynomial.Step(power);
            }
        }

        return sums;
    }
}

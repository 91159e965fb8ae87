namespace ToolchainBridge.Simulation.Parts;

/// <summary>Up to 64 bits, some of which may be noise.</summary>
/// <param name="Value">The bits that are certainly 1.</param>
/// <param name="Noise">The bits that could be either.</param>
internal readonly record struct LogicWord(ulong Value, ulong Noise = 0)
{
    public static readonly LogicWord Zero = new(0);
    public static readonly LogicWord Unknown = new(0, ulong.MaxValue);

    /// <summary>Its value, if every bit is certain.</summary>
    public ulong? Certain => Noise == 0 ? Value : null;

    public bool? this[int bit] => ((Noise >> bit) & 1) == 1 ? null : ((Value >> bit) & 1) == 1;

    public static LogicWord operator |(LogicWord one, LogicWord other) =>
        new(one.Value | other.Value, one.Noise | other.Noise);

    public static LogicWord operator &(LogicWord word, ulong mask) => new(word.Value & mask, word.Noise & mask);

    public static LogicWord operator <<(LogicWord word, int bits) => new(word.Value << bits, word.Noise << bits);

    public static LogicWord operator >>(LogicWord word, int bits) => new(word.Value >> bits, word.Noise >> bits);

    public LogicWord With(int bit, bool? level) =>
        (this & ~(1UL << bit)) | (new LogicWord(level == true ? 1UL : 0, level is null ? 1UL : 0) << bit);

    /// <summary>The word after one more bit has been shifted in at its low end.</summary>
    public LogicWord Then(bool? level) => (this << 1).With(0, level);

    /// <summary>Whether it equals another; null when its noise decides that.</summary>
    public bool? Matches(LogicWord other)
    {
        var noise = Noise | other.Noise;
        if (((Value ^ other.Value) & ~noise) != 0)
        {
            return false;
        }

        return noise == 0 ? true : null;
    }
}

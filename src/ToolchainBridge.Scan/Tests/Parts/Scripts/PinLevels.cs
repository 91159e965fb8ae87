namespace ToolchainBridge.Scan.Tests.Parts.Scripts;

/// <summary>The levels at a part's pins, a bit for each pin of its <see cref="PinSet"/>.</summary>
/// <param name="High">Holds no bit that <paramref name="Known"/> does not.</param>
internal readonly record struct PinLevels(ulong High, ulong Known)
{
    public bool AreKnown(ulong pins) => (Known & pins) == pins;

    /// <summary>The level of one pin, or of several that agree.</summary>
    public bool? Of(ulong pins) =>
        AreKnown(pins) && (High & pins) is var high && (high == 0 || high == pins) ? high != 0 : null;

    /// <summary>What an edge samples: the pins of one update change in no known order.</summary>
    public PinLevels SteadySince(PinLevels before)
    {
        var steady = Known & before.Known & ~(High ^ before.High);
        return new PinLevels(High & steady, steady);
    }

    /// <summary>The levels of some pins, with all others unknown.</summary>
    public PinLevels Only(ulong pins) => new(High & pins, Known & pins);

    /// <summary>These levels, with those of some pins taken from others.</summary>
    public PinLevels With(ulong pins, PinLevels others) =>
        new((High & ~pins) | (others.High & pins), (Known & ~pins) | (others.Known & pins));
}

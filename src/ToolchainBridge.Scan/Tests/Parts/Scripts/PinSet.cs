using System.Numerics;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Scripts;

/// <summary>
/// The pins of one part that are on a test's lines. Each is a bit, so that thousands of faulty runs cost little.
/// </summary>
internal sealed class PinSet
{
    private const int MostPins = 64;

    private readonly ulong[] _ofStem = new ulong[Enum.GetValues<Stem>().Length];
    private readonly ulong _activeLow;
    private readonly int _laneWidth;

    public PinSet(RecognisedPart part, Harness harness)
    {
        Part = part;

        // The lanes of an 18-bit SRAM have nine bits.
        _laneWidth = part.Pins(Stem.Be).Count is > 0 and var lanes ? Math.Max(1, part.Pins(Stem.D).Count / lanes) : 8;
        Pins =
        [
            .. harness
                .Lines.SelectMany(line => line.Ends, (line, end) => (end.Pin, line))
                .Where(end => end.Pin.Pin.Part == part.Reference),
        ];
        if (Pins.Length > MostPins)
        {
            throw new UntestableException(
                "too-wide",
                FormattableString.Invariant($"it has more than {MostPins} signal pins"),
                "If it holds several dies, draw each as a part of its own."
            );
        }

        foreach (var (bit, (pin, _)) in Pins.Index())
        {
            _ofStem[(int)pin.Role.Stem] |= 1UL << bit;
            _activeLow |= pin.Role.IsLow ? 1UL << bit : 0;
        }
    }

    public RecognisedPart Part { get; }

    public (RolePin Pin, PartLine Line)[] Pins { get; }

    public ulong this[Stem stem] => _ofStem[(int)stem];

    public ulong Where(Func<RolePin, bool> isMeant) =>
        Pins.Index().Aggregate(0UL, (mask, entry) => isMeant(entry.Item.Pin) ? mask | (1UL << entry.Index) : mask);

    /// <summary>The pins of a stem with one number.</summary>
    public ulong Numbered(Stem stem, int index) => Where(pin => pin.Role.Stem == stem && pin.Role.Index == index);

    /// <summary>The data pins of one byte lane.</summary>
    public ulong Lane(int lane) => Where(pin => pin.Role.Stem == Stem.D && LaneOf(pin) == lane);

    public int LaneOf(RolePin data) => data.Role.Index / _laneWidth;

    /// <summary>Whether all of some pins are active. With no pins at all, they are.</summary>
    public bool? AreActive(ulong pins, PinLevels levels)
    {
        var inactive = ~(levels.High ^ _activeLow) & levels.Known & pins;
        return inactive != 0 ? false
            : levels.AreKnown(pins) ? true
            : null;
    }

    /// <summary>
    /// Whether a pin that the part may lack is active. For a differential pair, its halves must differ.
    /// </summary>
    public bool? IsActive(ulong pins, PinLevels levels) =>
        new PinLevels((levels.High ^ _activeLow) & levels.Known, levels.Known).Of(pins);

    /// <summary>
    /// The number on the pins of a stem; null when one is unknown. A pin that is on no line counts as 0.
    /// </summary>
    public long? Number(Stem stem, PinLevels levels)
    {
        var number = 0L;
        for (var high = levels.High & this[stem]; high != 0; high &= high - 1)
        {
            number |= 1L << Pins[BitOperations.TrailingZeroCount(high)].Pin.Role.Index;
        }

        return levels.AreKnown(this[stem]) ? number : null;
    }

    /// <summary>The pins of a stem, driven with a number.</summary>
    public PartAnswer Drive(Stem stem, long number) =>
        new(
            this[stem],
            new PinLevels(Where(pin => pin.Role.Stem == stem && ((number >> pin.Role.Index) & 1) == 1), this[stem])
        );

    /// <summary>The levels that the part sees, given what the chain puts on each line.</summary>
    public PinLevels Seeing(bool?[] lines)
    {
        var high = 0UL;
        var known = 0UL;
        for (var bit = 0; bit < Pins.Length; bit++)
        {
            var line = Pins[bit].Line;
            if ((lines[line.Index] ?? line.Constant ?? (line.IsOpenDrain ? true : null)) is { } level)
            {
                known |= 1UL << bit;
                high |= level ? 1UL << bit : 0;
            }
        }

        return new PinLevels(high, known);
    }
}

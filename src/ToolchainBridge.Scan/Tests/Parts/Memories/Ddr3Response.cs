using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>
/// DDR3 with its DLL off. Time is counted in half clocks, and one burst is under way at a time. A part that misses its
/// reset may well work all the same, so it starts with its banks closed.
/// </summary>
internal sealed class Ddr3Response(PinSet pins) : DramResponse(pins, startsClosed: true)
{
    /// <summary>
    /// The half clock after a read command by which the part has left the bus, even if it answers a clock late.
    /// </summary>
    public const int EndOfRead = (2 * Ddr3Test.Latency) + Ddr3Test.Beats + 2;

    /// <summary>The strobes lead the data by a clock, and the data may come a clock and a half early.</summary>
    private const int StartOfRead = (2 * Ddr3Test.Latency) - 5;

    /// <summary>
    /// The bit of mode register 1 that starts write levelling, in which what the data pins give depends on the maker.
    /// </summary>
    private const int WriteLevelling = 0x80;

    /// <summary>The bits of each mode register that matter to the test, and what it sets them to.</summary>
    private static readonly (int Bits, int Word)[] Modes =
    [
        (0x00FF, Ddr3Test.Mode0),
        (0x1099, Ddr3Test.Mode1),
        (0x0038, Ddr3Test.Mode2),
        (0x0004, 0),
    ];

    private readonly bool[] _isSet = new bool[Modes.Length];
    private int[] _beatsTaken = [];
    private int _halfClocks;
    private bool _isLevelling;
    private (int At, ulong? Row)? _read;
    private (int At, ulong? Row)? _write;

    protected override bool IsSetUp => !_isSet.Contains(false);

    public override PartAnswer Step(PinLevels before, PinLevels now)
    {
        if (Pins.AreActive(Pins[Stem.Reset], now) == true)
        {
            CloseAllBanks();
            Array.Clear(_isSet);
            _read = null;
            _write = null;
            return default;
        }

        if (Edge(Pins[Stem.Clk], before, now) is { } rises)
        {
            _halfClocks++;
            if (rises)
            {
                Clock(now.SteadySince(before));
            }
        }

        if (_write is var (at, row))
        {
            TakeBeats(at, row, before, now);
        }

        return (_halfClocks - _read?.At) switch
        {
            Ddr3Test.MiddleOfRead or Ddr3Test.MiddleOfRead + 1 when !_isLevelling => Fetch(
                _read!.Value.Row,
                Pins[Stem.D]
            ) | PartAnswer.Unsure(Pins[Stem.Dqs]),
            >= StartOfRead and < EndOfRead => PartAnswer.Unsure(Pins[Stem.D] | Pins[Stem.Dqs]),
            _ => default,
        };
    }

    /// <summary>
    /// Counts each lane's strobe edges that come when they are due, and stores the word of the middle beat.
    /// </summary>
    private void TakeBeats(int commandAt, ulong? row, PinLevels before, PinLevels now)
    {
        for (var lane = 0; lane < Lanes.Length; lane++)
        {
            var beat = _beatsTaken[lane];
            var dueAt = commandAt + (2 * Ddr3Test.Latency) + beat;
            var isDue = beat < Ddr3Test.Beats && Math.Abs(_halfClocks - dueAt) <= 1;
            var shouldRise = beat % 2 == 0;
            if (!isDue || Edge(Lanes[lane].Strobe, before, now) != shouldRise)
            {
                continue;
            }

            _beatsTaken[lane]++;
            if (_beatsTaken[lane] == Ddr3Test.Beats / 2)
            {
                Store(row, lane, now.SteadySince(before));
            }
        }
    }

    /// <summary>True for a rising edge of a pair, false for a falling one, and null for none.</summary>
    private bool? Edge(ulong pair, PinLevels before, PinLevels now) =>
        (Pins.IsActive(pair, before), Pins.IsActive(pair, now)) is ({ } from, { } to) && from != to ? to : null;

    private void Clock(PinLevels levels)
    {
        var (command, row) = Take(levels);
        if (command == DramBusCommand.Read)
        {
            _read = (_halfClocks, row);
        }
        else if (command == DramBusCommand.Write)
        {
            _write = (_halfClocks, row);
            _beatsTaken = new int[Lanes.Length];
        }
        else if (
            command == DramBusCommand.SetMode
            && Pins.Number(Stem.Ba, levels) is { } register
            && register < Modes.Length
        )
        {
            _isSet[register] = ((Pins.Number(Stem.A, levels) ^ Modes[register].Word) & Modes[register].Bits) == 0;
            _isLevelling = register == 1 ? (Pins.Number(Stem.A, levels) & WriteLevelling) != 0 : _isLevelling;
        }
    }
}

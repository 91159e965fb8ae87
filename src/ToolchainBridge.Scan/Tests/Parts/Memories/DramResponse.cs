using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>
/// The banks, rows and commands of SDRAM. A command out of order, or one that cannot be read, leaves it answering with
/// arbitrary bits. Columns are not told apart: a test uses one, and an open line only moves it to another.
/// </summary>
/// <param name="startsClosed">Whether the banks are assumed to be closed before the first command.</param>
internal abstract class DramResponse(PinSet pins, bool startsClosed) : IResponse
{
    private readonly Dictionary<ulong, ulong> _openRows = [];
    private readonly ulong _allBanks = pins.Numbered(Stem.A, 10);
    private bool? _wasEnabled;
    private bool _areBanksKnown = startsClosed;

    protected PinSet Pins => pins;

    /// <summary>The mask, strobe and data pins of each byte lane.</summary>
    protected (ulong Mask, ulong Strobe, ulong Data)[] Lanes { get; } =
    [
        .. pins
            .Part.Pins(Stem.D)
            .Select(pin => pin.Role.Index / 8)
            .Distinct()
            .Select(lane => (pins.Numbered(Stem.Dm, lane), pins.Numbered(Stem.Dqs, lane), pins.Lane(lane))),
    ];

    private StoredWords Words { get; } = new();

    protected bool IsLost { get; set; }

    public bool IsInDoubt { get; protected set; }

    protected abstract bool IsSetUp { get; }

    public abstract PartAnswer Step(PinLevels before, PinLevels now);

    protected void CloseAllBanks()
    {
        _openRows.Clear();
        _areBanksKnown = true;
    }

    /// <summary>Takes the command of a rising clock, and gives it with the row that a read or write is of.</summary>
    protected (DramBusCommand Command, ulong? Row) Take(PinLevels levels)
    {
        var command = Decode(levels);
        var bank = levels.High & pins[Stem.Ba];
        IsLost |=
            command is not (DramBusCommand.NoOperation or DramBusCommand.Refresh)
            && !levels.AreKnown(pins[Stem.A] | pins[Stem.Ba]);
        switch (command)
        {
            case DramBusCommand.Activate:
                IsLost |= !_areBanksKnown || !_openRows.TryAdd(bank, levels.High & (pins[Stem.A] | pins[Stem.Ba]));
                break;
            case DramBusCommand.Precharge when (levels.High & _allBanks) != 0:
                CloseAllBanks();
                break;
            case DramBusCommand.Precharge:
                _openRows.Remove(bank);
                break;
            case DramBusCommand.SetMode or DramBusCommand.Refresh:
                IsLost |= !_areBanksKnown || _openRows.Count > 0;
                break;
            case DramBusCommand.Read or DramBusCommand.Write:
                IsLost |= !_openRows.TryGetValue(bank, out var row) || !IsSetUp;
                if ((levels.High & _allBanks) != 0)
                {
                    _openRows.Remove(bank);
                }

                return (command, IsLost ? null : row);
        }

        return (command, null);
    }

    protected void Store(ulong? row, int lane, PinLevels levels)
    {
        var isMasked = Lanes[lane].Mask == 0 ? false : levels.Of(Lanes[lane].Mask);
        if (row is { } known && isMasked != true)
        {
            Words.Store(known, Lanes[lane].Data, isMasked == false ? levels : default);
        }
    }

    protected PartAnswer Fetch(ulong? row, ulong data) =>
        new(data, row is { } known && !IsLost ? Words[known].Only(data) : default);

    private DramBusCommand Decode(PinLevels levels)
    {
        var isEnabled = pins.AreActive(pins[Stem.Cke], levels);
        var isTaken = pins.AreActive(pins[Stem.Cs], levels) & isEnabled & _wasEnabled;
        _wasEnabled = isEnabled;
        if (isTaken == false)
        {
            return DramBusCommand.NoOperation;
        }

        var command = (DramBusCommand)(Bit(Stem.Ras, 0b100) | Bit(Stem.Cas, 0b010) | Bit(Stem.We, 0b001));
        IsLost |=
            command != DramBusCommand.NoOperation
            && (isTaken is null || !levels.AreKnown(pins[Stem.Ras] | pins[Stem.Cas] | pins[Stem.We]));
        return command;

        int Bit(Stem stem, int weight) => pins.AreActive(pins[stem], levels) == false ? 0 : weight;
    }
}

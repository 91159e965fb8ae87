using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// What SDR and DDR3 memories share: the command pins, and banks of rows that must be opened and closed in order.
/// </summary>
/// <param name="columnBits">The width of a column address in the smallest parts of the kind.</param>
internal sealed class DramCore(PartPins pins, int columnBits)
{
    // A cell's address holds its column, and above that its row and its bank.
    private const int RowShift = 16;
    private const int BankShift = 40;

    /// <summary>A10 asks for a precharge, and so is not part of a column address.</summary>
    private const int PrechargeBit = 10;

    private readonly RoleInput[] _selects = pins.Inputs(Stem.Cs).Numbered(FirstDie(pins));
    private readonly RoleInput[][] _strobes = [pins.Inputs(Stem.Ras), pins.Inputs(Stem.Cas), pins.Inputs(Stem.We)];
    private readonly RoleInput[] _address = pins.Inputs(Stem.A);
    private readonly RoleInput[] _bank = pins.Inputs(Stem.Ba);
    private readonly Dictionary<ulong, LogicWord> _openRows = [];

    public MemoryContents Contents { get; } = new();

    public ulong ColumnMask { get; } = (1UL << columnBits) - 1;

    /// <summary>The address that an edge in this update latches.</summary>
    public LogicWord Address => _address.LatchedWord();

    public ulong? Bank => _bank.LatchedWord().Certain;

    /// <summary>Whether the command asks for a precharge: of all banks, or after its burst.</summary>
    public bool? AsksForPrecharge => Address[PrechargeBit];

    public bool IsIdle => _openRows.Count == 0;

    /// <summary>The command that an edge in this update latches; null when it is noise.</summary>
    public LatchedCommand? Command()
    {
        var selected = _selects.AllLatched();
        var strobes = _strobes.Aggregate(LogicWord.Zero, (word, strobe) => word.Then(strobe.AllLatched()));
        if (selected == false || strobes == LogicWord.Zero)
        {
            return LatchedCommand.NoOperation;
        }

        return selected == true ? (LatchedCommand?)strobes.Certain : null;
    }

    /// <summary>Carries out ACTIVATE, PRECHARGE or REFRESH.</summary>
    public void MoveRows(LatchedCommand command)
    {
        if (command == LatchedCommand.Precharge && AsksForPrecharge == true)
        {
            _openRows.Clear();
        }
        else if (command == LatchedCommand.Refresh)
        {
            Require(IsIdle, "REFRESH while a row was open");
        }
        else if (Bank is not { } bank || (command == LatchedCommand.Precharge && AsksForPrecharge is null))
        {
            Contents.Lose();
        }
        else if (command == LatchedCommand.Precharge)
        {
            _openRows.Remove(bank);
        }
        else
        {
            Require(!_openRows.ContainsKey(bank), "ACTIVATE for a bank whose row was open");
            _openRows[bank] = Address;
        }
    }

    /// <summary>
    /// The cell that a READ or WRITE starts at. If it asks for a precharge, its burst still runs to the end.
    /// </summary>
    public LogicWord Access()
    {
        if (Bank is not { } bank || AsksForPrecharge is not { } closes)
        {
            Contents.Lose();
            return LogicWord.Unknown;
        }

        if (!Require(_openRows.TryGetValue(bank, out var row), "READ or WRITE for a bank with no open row"))
        {
            return LogicWord.Unknown;
        }

        if (closes)
        {
            _openRows.Remove(bank);
        }

        var belowPrechargeBit = Address & ((1UL << PrechargeBit) - 1);
        var abovePrechargeBit = Address >> (PrechargeBit + 1);
        var column = belowPrechargeBit | (abovePrechargeBit << PrechargeBit);
        return (new LogicWord(bank) << BankShift) | (row << RowShift) | (column & ColumnMask);
    }

    /// <summary>Loses the contents, with a warning, unless a rule of the data sheet is kept.</summary>
    /// <param name="breach">What the part was sent otherwise.</param>
    public bool Require(bool isKept, string breach)
    {
        if (!isKept)
        {
            pins.Warn(breach);
            Contents.Lose();
        }

        return isKept;
    }

    public void Reset()
    {
        _openRows.Clear();
        Contents.Lose();
    }

    private static int FirstDie(PartPins pins) =>
        pins.Part.Pins(Stem.Cs).Select(pin => pin.Role.Index).FirstOrDefault();
}

using ToolchainBridge.Bsdl;
using ToolchainBridge.Designs;
using ToolchainBridge.Simulation.Wires;
using static ToolchainBridge.Simulation.Chains.TapState;

namespace ToolchainBridge.Simulation.Chains;

/// <summary>One TAP, clock by clock, as its BSDL file describes it. Whatever the file leaves open is noise.</summary>
internal sealed class VirtualTap
{
    private static readonly string[] Instructions = ["EXTEST", "PRELOAD", "SAMPLE", "IDCODE", "CLAMP", "HIGHZ"];

    private readonly BsdlDevice _bsdl;
    private readonly SeededRandom _noise;
    private readonly SimulatedWire?[] _pads;
    private readonly Queue<bool> _shift = [];
    private bool[] _latches;
    private TapState _state;
    private string _instruction = "";

    /// <param name="pads">The wire at the port of each cell.</param>
    public VirtualTap(BsdlDevice bsdl, SimulatedWire?[] pads, SeededRandom noise)
    {
        _bsdl = bsdl;
        _pads = pads;
        _noise = noise;
        _latches = [.. Bits(new string('X', bsdl.BoundaryLength))];
        ResetNow();
    }

    /// <summary>Outside the shift states TDO floats, and the next TDI's own pull-up takes it high.</summary>
    public bool Tdo { get; private set; } = true;

    /// <summary>Whether its instruction takes the pins from the part's own logic.</summary>
    public bool ControlsPins => _instruction is "EXTEST" or "CLAMP" or "HIGHZ";

    private bool SelectsBoundary => _instruction is "EXTEST" or "PRELOAD" or "SAMPLE";

    public void ResetNow()
    {
        _state = Reset;
        Tdo = true;
        _instruction = _bsdl.IdCode is null ? "BYPASS" : "IDCODE";
    }

    public void Rise(bool tms, bool tdi)
    {
        if (_state is CaptureIr or CaptureDr)
        {
            _shift.Clear();
            var captured =
                _state == CaptureIr ? Bits(_bsdl.InstructionCapture)
                : SelectsBoundary ? CaptureBoundary()
                : Bits(_instruction == "IDCODE" ? _bsdl.IdCode ?? "0" : "0");
            foreach (var bit in captured)
            {
                _shift.Enqueue(bit);
            }
        }
        else if (_state is ShiftIr or ShiftDr)
        {
            _shift.Dequeue();
            _shift.Enqueue(tdi);
        }

        _state = Next(_state, tms);
    }

    /// <returns>Whether its pins may have changed.</returns>
    public bool Fall()
    {
        var controlledPins = ControlsPins;
        Tdo = _state is not (ShiftIr or ShiftDr) || _shift.Peek();
        if (_state == Reset)
        {
            ResetNow();
        }
        else if (_state == UpdateIr)
        {
            _instruction = Array.Find(Instructions, name => _bsdl.Opcodes.GetValueOrDefault(name, []).Any(IsLoaded))
                ?? "BYPASS";
        }
        else if (_state == UpdateDr && SelectsBoundary)
        {
            _latches = [.. _shift];
        }

        return _state is Reset or UpdateIr or UpdateDr && (controlledPins || ControlsPins);
    }

    /// <summary>
    /// What the output cells of one port drive while it <see cref="ControlsPins"/>; null while they release the pin.
    /// </summary>
    public bool? Drive(ReadOnlySpan<BoundaryCell> cells)
    {
        foreach (var cell in cells)
        {
            if (_instruction != "HIGHZ" && (cell.Control is not { } control || _latches[control] != cell.DisableValue))
            {
                return _latches[cell.Number];
            }
        }

        return null;
    }

    private static TapState Next(TapState state, bool tms) =>
        state switch
        {
            Reset => tms ? Reset : Idle,
            Idle or UpdateDr or UpdateIr => tms ? SelectDr : Idle,
            SelectDr => tms ? SelectIr : CaptureDr,
            CaptureDr or ShiftDr => tms ? Exit1Dr : ShiftDr,
            Exit1Dr => tms ? UpdateDr : PauseDr,
            PauseDr => tms ? Exit2Dr : PauseDr,
            Exit2Dr => tms ? UpdateDr : ShiftDr,
            SelectIr => tms ? Reset : CaptureIr,
            CaptureIr or ShiftIr => tms ? Exit1Ir : ShiftIr,
            Exit1Ir => tms ? UpdateIr : PauseIr,
            PauseIr => tms ? Exit2Ir : PauseIr,
            _ => tms ? UpdateIr : ShiftIr,
        };

    private bool IsLoaded(string opcode) =>
        opcode.Reverse().Zip(_shift).All(bit => bit.First == 'X' || (bit.First == '1') == bit.Second);

    private IEnumerable<bool> Bits(string pattern) =>
        pattern.Reverse().Select(bit => bit == 'X' ? _noise.NextBit() : bit == '1');

    private bool[] CaptureBoundary()
    {
        var captured = new bool[_bsdl.BoundaryLength];
        for (var number = 0; number < captured.Length; number++)
        {
            captured[number] = _noise.NextBit();
        }

        for (var index = 0; index < _pads.Length; index++)
        {
            if (_pads[index]?.Level is { } level && SeesPad(_bsdl.Cells[index]))
            {
                captured[_bsdl.Cells[index].Number] = level;
            }
        }

        return captured;
    }

    /// <summary>Of the standard's cells, only some capture the pad while they drive it.</summary>
    private bool SeesPad(BoundaryCell cell) =>
        cell.Function switch
        {
            CellFunction.Input or CellFunction.Clock or CellFunction.ObserveOnly => true,
            CellFunction.Bidir => cell.Design is "BC_7" or "BC_8" or "AC_7" or "AC_8"
                || (ControlsPins && Drive([cell]) is null),
            CellFunction.Output2 or CellFunction.Output3 => cell.Design is "BC_9" or "BC_10" or "AC_9" or "AC_10",
            _ => false,
        };
}

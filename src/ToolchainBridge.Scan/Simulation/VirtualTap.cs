using ToolchainBridge.Bsdl;
using ToolchainBridge.Designs;
using static ToolchainBridge.Scan.Simulation.TapState;

namespace ToolchainBridge.Scan.Simulation;

/// <summary>One TAP, clock by clock, as its BSDL file describes it. Whatever the file leaves open is noise.</summary>
internal sealed class VirtualTap
{
    private static readonly string[] Instructions = ["EXTEST", "PRELOAD", "SAMPLE", "IDCODE", "CLAMP", "HIGHZ"];

    private readonly BsdlDevice _bsdl;
    private readonly SeededRandom _noise;
    private readonly ILookup<string?, BoundaryCell> _outputs;
    private readonly Queue<bool> _shift = [];
    private bool[] _latches;
    private TapState _state;
    private string _instruction = "";

    public VirtualTap(BsdlDevice bsdl, SeededRandom noise)
    {
        (_bsdl, _noise) = (bsdl, noise);
        _outputs = bsdl
            .Cells.Where(cell => cell.Function is CellFunction.Output2 or CellFunction.Output3 or CellFunction.Bidir)
            .ToLookup(cell => cell.Port);
        _latches = [.. Bits(new string('X', bsdl.BoundaryLength))];
        ResetNow();
    }

    /// <summary>Outside the shift states TDO floats, and the next TDI's own pull-up takes it high.</summary>
    public bool Tdo { get; private set; } = true;

    private bool SelectsBoundary => _instruction is "EXTEST" or "PRELOAD" or "SAMPLE";

    public void ResetNow()
    {
        (_state, Tdo) = (Reset, true);
        _instruction = _bsdl.IdCode is null ? "BYPASS" : "IDCODE";
    }

    /// <param name="read">The level at one of this TAP's ports.</param>
    public void Rise(bool tms, bool tdi, Func<string, bool> read)
    {
        if (_state is CaptureIr or CaptureDr)
        {
            _shift.Clear();
            var captured =
                _state == CaptureIr ? Bits(_bsdl.InstructionCapture)
                : SelectsBoundary ? CaptureBoundary(read)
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

    public void Fall()
    {
        Tdo = _state is not (ShiftIr or ShiftDr) || _shift.Peek();
        if (_state == Reset)
        {
            ResetNow();
        }
        else if (_state == UpdateIr)
        {
            _instruction = Array.Find(Instructions, name => _bsdl.Opcodes.GetValueOrDefault(name, []).Any(IsLoaded)) ?? "BYPASS";
        }
        else if (_state == UpdateDr && SelectsBoundary)
        {
            _latches = [.. _shift];
        }
    }

    /// <summary>What a port drives; null while it is released. Outside the test modes the part's own logic may drive anything.</summary>
    public bool? Drive(string port)
    {
        if (_instruction is not ("EXTEST" or "CLAMP"))
        {
            return _instruction != "HIGHZ" && _outputs.Contains(port) ? _noise.NextBit() : null;
        }

        var enabled = _outputs[port].FirstOrDefault(cell => cell.Control is not { } control || _latches[control] != cell.DisableValue);
        return enabled is null ? null : _latches[enabled.Number];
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

    private bool IsLoaded(string opcode) => opcode.Reverse().Zip(_shift).All(bit => bit.First == 'X' || (bit.First == '1') == bit.Second);

    private IEnumerable<bool> Bits(string pattern) => pattern.Reverse().Select(bit => bit == 'X' ? _noise.NextBit() : bit == '1');

    private bool[] CaptureBoundary(Func<string, bool> read)
    {
        bool[] captured = [.. Bits(new string('X', _bsdl.BoundaryLength))];
        foreach (var cell in _bsdl.Cells.Where(cell => cell.Port is not null && SeesPad(cell)))
        {
            captured[cell.Number] = read(cell.Port!);
        }

        return captured;
    }

    /// <summary>Of the standard's cells, only some capture the pad while they drive it.</summary>
    private bool SeesPad(BoundaryCell cell) =>
        cell.Function switch
        {
            CellFunction.Input or CellFunction.Clock or CellFunction.ObserveOnly => true,
            CellFunction.Bidir => cell.Design is "BC_7" or "BC_8" or "AC_7" or "AC_8" || Drive(cell.Port!) is null,
            CellFunction.Output2 or CellFunction.Output3 => cell.Design is "BC_9" or "BC_10" or "AC_9" or "AC_10",
            _ => false,
        };
}

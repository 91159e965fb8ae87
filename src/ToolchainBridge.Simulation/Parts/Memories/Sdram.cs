using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// A single-data-rate SDRAM. It works once it has had PRECHARGE ALL, then two REFRESH commands and its mode register.
/// </summary>
internal sealed class Sdram(PartPins pins)
{
    private const int RefreshesToStart = 2;

    private readonly DramCore _core = new(pins, columnBits: 8);
    private readonly Func<Signal> _awake = OpaqueMemory.Awake(pins);
    private readonly RoleInput[] _clock = pins.Inputs(Stem.Clk);
    private readonly RoleInput[] _clockEnable = pins.Inputs(Stem.Cke);
    private readonly RoleInput[] _masks = pins.Inputs(Stem.Dm);
    private readonly RoleInput[] _data = pins.Inputs(Stem.D);
    private readonly Lane[] _lanes = Lane.AllOf(pins, Stem.Dm);

    /// <summary>The words on their way to the pins, with null for a clock that has none.</summary>
    private readonly Queue<LogicWord?> _pipeline = [];

    private bool? _lastClock;
    private bool? _isClockEnabled;

    /// <summary>Null until PRECHARGE ALL: before that, it may be in any state that an earlier master left.</summary>
    private int? _refreshes;
    private SdramMode? _mode;
    private bool _hasJustSetMode;
    private Burst? _burst;
    private LogicWord? _output;
    private LogicWord _lastMasks;
    private LogicWord _outputMasks;

    public void Update()
    {
        var clock = _clock.All().Level;
        var rises = !_lastClock & clock;
        _lastClock = clock;
        if (rises == true)
        {
            Clock();
        }
        else if (rises is null)
        {
            MayClock();
        }

        foreach (var lane in _lanes)
        {
            var unmasked = new Signal(!_outputMasks[lane.Index], IsByTest: true);
            var reading = _output is null ? Signal.Low : unmasked;
            lane.Drive(_refreshes is null ? Signal.Unknown & _awake() : reading, _output ?? LogicWord.Unknown);
        }
    }

    private void MayClock()
    {
        var isBusy = _burst is not null || _output is not null || _pipeline.Any(word => word is not null);
        if (isBusy || _core.Command() != LatchedCommand.NoOperation)
        {
            Forget();
        }

        // A clock enable that is tied high was high at every edge.
        var enable = _clockEnable.AllLatched();
        _isClockEnabled = _refreshes is null || _isClockEnabled == enable ? enable : null;
    }

    private void Clock()
    {
        // CKE acts one clock late.
        var isEnabled = _isClockEnabled;
        var command = _core.Command();
        _isClockEnabled = _clockEnable.AllLatched();
        if (isEnabled == false)
        {
            return;
        }

        if (command is null || (isEnabled is null && (command != LatchedCommand.NoOperation || _burst is not null)))
        {
            Forget();
            return;
        }

        Execute(command.Value);
        var masks = _masks.LatchedWord();
        _pipeline.Enqueue(Beat(masks));
        _output = _pipeline.Count >= (_mode?.CasLatency ?? 1) ? _pipeline.Dequeue() : null;

        // DQM masks a write at once, and a read two clocks later.
        _outputMasks = _lastMasks;
        _lastMasks = masks;
    }

    private void Execute(LatchedCommand command)
    {
        var isTooEarly = _hasJustSetMode;
        _hasJustSetMode = command == LatchedCommand.SetMode;
        if (command == LatchedCommand.NoOperation)
        {
            return;
        }

        if (!_core.Require(!isTooEarly, "a command in the clock after its mode register was set"))
        {
            Forget();
        }
        else if (command == LatchedCommand.Precharge)
        {
            _core.MoveRows(command);
            _refreshes ??= _core.AsksForPrecharge == true ? 0 : null;
            var closesBankOfBurst = _core.AsksForPrecharge != false || _core.Bank == _burst?.Bank;
            _burst = closesBankOfBurst ? null : _burst;
        }
        else if (_core.Require(_refreshes is not null, "a command before the first PRECHARGE ALL"))
        {
            ExecuteAfterPrecharge(command);
        }
    }

    private void ExecuteAfterPrecharge(LatchedCommand command)
    {
        if (command == LatchedCommand.Refresh)
        {
            _core.MoveRows(command);
            _refreshes++;
        }
        else if (command == LatchedCommand.SetMode)
        {
            _mode =
                _core.Require(_core.IsIdle, "a mode register command while a row was open") && _core.Bank == 0
                    ? SdramMode.Parse(_core.Address)
                    : null;
            _core.Require(_mode is not null, "a mode register value that is reserved or has undefined bits");
            _pipeline.Clear();
        }
        else if (command == LatchedCommand.TerminateOrCalibrate)
        {
            _burst = null;
        }
        else if (
            !_core.Require(
                _mode is not null && _refreshes >= RefreshesToStart,
                "an access before two REFRESH commands and a mode register command"
            )
        )
        {
            Forget();
        }
        else if (command == LatchedCommand.Activate)
        {
            _core.MoveRows(command);
        }
        else
        {
            _burst = new Burst(_core.Access(), _core.Bank, command == LatchedCommand.Write, 0);
            if (_burst.IsWrite)
            {
                _pipeline.Clear();
            }
        }
    }

    /// <summary>Moves the burst on by one word, and gives the word if it reads one.</summary>
    private LogicWord? Beat(LogicWord masks)
    {
        if (_burst is not { } burst || _mode is not { } mode)
        {
            return null;
        }

        _burst = mode.IsLast(burst.Beat, burst.IsWrite) ? null : burst with { Beat = burst.Beat + 1 };
        var cell = mode.Cell(burst.Start, burst.Beat, _core.ColumnMask);
        if (!burst.IsWrite)
        {
            return _core.Contents.Read(cell);
        }

        foreach (var lane in _lanes.Where(lane => masks[lane.Index] != true))
        {
            _core.Contents.Write(cell, masks[lane.Index] is null ? LogicWord.Unknown : _data.LatchedWord(), lane.Mask);
        }

        return null;
    }

    private void Forget()
    {
        _refreshes = null;
        _mode = null;
        _burst = null;
        _output = null;
        _hasJustSetMode = false;
        _pipeline.Clear();
        _core.Reset();
    }

    private sealed record Burst(LogicWord Start, ulong? Bank, bool IsWrite, ulong Beat);
}

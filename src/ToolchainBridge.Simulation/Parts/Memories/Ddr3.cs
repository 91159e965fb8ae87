using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// A DDR3 memory with its DLL off. It works once it has been reset with CKE low, and has had its four mode registers
/// and ZQCL. Of the data sheet's waits, it keeps those that are counted in clocks.
/// </summary>
internal sealed class Ddr3
{
    // The least clocks from one event to a command: tXPR, tMRD, tMOD, tZQinit, tZQoper, tZQCS and tCCD.
    private const int AfterWaking = 5;
    private const int BetweenModes = 4;
    private const int AfterMode = 12;
    private const int AfterFirstCalibration = 512;
    private const int AfterLongCalibration = 256;
    private const int AfterShortCalibration = 64;
    private const int BetweenBursts = 4;

    /// <summary>A write's last beat comes ten clocks after its command.</summary>
    private const int AfterWrite = 10;

    /// <summary>tWTR and tRTP.</summary>
    private const int Recovery = 4;
    private const int ChopBit = 12;

    private readonly DramCore _core;
    private readonly Ddr3Bursts _bursts;
    private readonly Ddr3Modes _modes = new();
    private readonly Func<Signal> _awake;
    private readonly RoleInput[] _clockPins;
    private readonly DifferentialInput _clock;
    private readonly RoleInput[] _clockEnable;
    private readonly RoleInput[] _reset;

    /// <summary>The clock from which each command may come.</summary>
    private readonly Dictionary<LatchedCommand, long> _earliest = [];
    private Stage _stage;
    private bool _isCalibrated;
    private bool? _wasClockEnabled;
    private long _now;

    public Ddr3(PartPins pins)
    {
        _core = new DramCore(pins, columnBits: 10);
        _bursts = new Ddr3Bursts(pins, _core.Contents);
        _awake = OpaqueMemory.Awake(pins);
        _clockPins = pins.Inputs(Stem.Clk);
        _clockEnable = pins.Inputs(Stem.Cke);
        _reset = pins.Inputs(Stem.Reset);
        _clock = new DifferentialInput(_clockPins);
    }

    private enum Stage
    {
        /// <summary>It may be in any state, and only a reset ends that.</summary>
        Unknown,
        InReset,

        /// <summary>Out of reset, with CKE still low.</summary>
        Asleep,
        Running,
    }

    public void Update()
    {
        var edge = _clock.Sample();
        var reset = _reset.Any().Level;
        if (reset != false)
        {
            Restart(reset == true ? Stage.InReset : Stage.Unknown);
        }
        else if (_stage == Stage.InReset)
        {
            _stage = _clockEnable.AllLatched() == false ? Stage.Asleep : Stage.Unknown;
        }
        else if (_stage != Stage.Unknown)
        {
            Follow(edge);
        }
        else if ((edge & _clock.Level & _clockEnable.AllLatched()) == true)
        {
            _core.Require(
                _core.Command() != LatchedCommand.SetMode,
                "a mode register command without an earlier reset that ended with CKE low"
            );
        }

        _bursts.FollowStrobes(_clock.Level, _clockPins.AllLatched() is null ? null : _clock.Level);
        if (_stage == Stage.Unknown)
        {
            _bursts.DriveNoise(Signal.Unknown & _awake());
        }
        else
        {
            _bursts.Drive(_clock.Level, _modes.IsLevelling);
        }
    }

    private void Follow(bool? edge)
    {
        if (edge == true)
        {
            _bursts.Advance();
            if (_clock.Level == true)
            {
                Clock();
            }
        }
        else if (
            edge is null
            && (_bursts.IsBusy || (_clockEnable.All().Level != false && _core.Command() != LatchedCommand.NoOperation))
        )
        {
            _core.Require(false, "a command or burst while CK and its complement were not opposite");
            Restart(Stage.Unknown);
        }
    }

    private void Clock()
    {
        // A command counts only with CKE high at this edge and the one before.
        var isEnabled = _clockEnable.AllLatched();
        var command = _core.Command();
        var isTaken = isEnabled & _wasClockEnabled;
        _wasClockEnabled = isEnabled;
        _now++;
        if (_stage == Stage.Asleep && isEnabled == true)
        {
            _stage = Stage.Running;
            Wait(AfterWaking);
        }

        if (command == LatchedCommand.NoOperation || isTaken == false)
        {
            return;
        }

        if (command is null || isTaken is null || !Execute(command.Value))
        {
            Restart(Stage.Unknown);
        }
    }

    /// <returns>False if its state is no longer known.</returns>
    private bool Execute(LatchedCommand command)
    {
        if (
            !_core.Require(
                _now >= _earliest.GetValueOrDefault(command),
                $"{Name(command)} too few clocks after the previous command"
            )
        )
        {
            return false;
        }

        switch (command)
        {
            case LatchedCommand.SetMode:
                Wait(AfterMode);
                _earliest[LatchedCommand.SetMode] = _now + BetweenModes;
                return _core.Require(_core.IsIdle && !_bursts.IsBusy, "a mode register command while it was not idle")
                    && _modes.Set(_core.Bank, _core.Address);
            case LatchedCommand.TerminateOrCalibrate:
                return Calibrate();
            case LatchedCommand.Read or LatchedCommand.Write:
                return IsStarted() && StartBurst(command);
            case LatchedCommand.Precharge:
                _core.MoveRows(command);
                return true;
            default:
                _core.MoveRows(command);
                return IsStarted()
                    && _core.Require(!_modes.ReadsPattern, $"{Name(command)} while its pattern register was on");
        }
    }

    private static string Name(LatchedCommand command) =>
        command switch
        {
            LatchedCommand.SetMode => "a mode register command",
            LatchedCommand.TerminateOrCalibrate => "ZQ CALIBRATION",
            _ => command.ToString().ToUpperInvariant(),
        };

    private bool IsStarted() =>
        _core.Require(
            _modes.AreAllSet && _isCalibrated,
            "an access before its four mode registers were set and ZQCL was sent"
        );

    private bool Calibrate()
    {
        var isLong = _core.AsksForPrecharge != false;
        var later = isLong ? AfterLongCalibration : AfterShortCalibration;
        Wait(isLong && !_isCalibrated ? AfterFirstCalibration : later);
        _isCalibrated |= _core.AsksForPrecharge == true;
        return _core.Require(_core.IsIdle, "ZQ CALIBRATION while a row was open");
    }

    private bool StartBurst(LatchedCommand command)
    {
        var isRead = command == LatchedCommand.Read;
        var obstacle =
            _modes.ReadsPattern && !isRead
                ? "while its pattern register was on"
                : _modes.BurstProblem(_core.Address[ChopBit]);
        if (!_core.Require(obstacle is null, $"{Name(command)} {obstacle}"))
        {
            return false;
        }

        if (!isRead)
        {
            _bursts.Write(_core.Access());
        }
        else if (_modes.ReadsPattern)
        {
            _bursts.ReadPattern();
        }
        else
        {
            _bursts.Read(_core.Access(), _modes.IsInterleaved);
        }

        // Two more clocks turn the bus round from reading to writing.
        Wait(LatchedCommand.Read, isRead ? BetweenBursts : AfterWrite + Recovery);
        Wait(LatchedCommand.Write, isRead ? BetweenBursts + 2 : BetweenBursts);
        Wait(LatchedCommand.Precharge, isRead ? Recovery : AfterWrite + 1);
        return true;
    }

    private void Wait(int clocks) => Array.ForEach(Enum.GetValues<LatchedCommand>(), command => Wait(command, clocks));

    private void Wait(LatchedCommand command, int clocks) =>
        _earliest[command] = Math.Max(_earliest.GetValueOrDefault(command), _now + clocks);

    private void Restart(Stage stage)
    {
        _stage = stage;
        _isCalibrated = false;
        _wasClockEnabled = false;
        _earliest.Clear();
        _modes.Clear();
        _bursts.Clear();
        _core.Reset();
    }
}

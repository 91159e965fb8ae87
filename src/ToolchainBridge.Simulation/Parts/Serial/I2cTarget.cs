using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Serial;

/// <summary>
/// A target on an I2C bus. It acknowledges its address and reads as noise. Any data byte sent to it is a write.
/// </summary>
internal sealed class I2cTarget(PartPins pins)
{
    private const int ByteBits = 8;

    /// <summary>A target that was left anywhere in a transfer lets go of SDA within this many clocks.</summary>
    private const int ClearingClocks = 9;

    private readonly RoleInput[] _clock = pins.Inputs(Stem.Scl);
    private readonly RoleInput[] _data = pins.Inputs(Stem.Sda);
    private readonly RoleOutput[] _pull = pins.Drivers(Stem.Sda, OutputKind.OpenDrain);
    private readonly I2cAddress _address = new(pins);
    private bool? _lastClock = true;
    private bool? _lastData = true;
    private int _clocksToClear;

    /// <summary>A target takes SDA only as SCL falls, so noise on SDA alone cannot make it hold the line.</summary>
    private bool _mayHaveBeenClocked;
    private Phase _phase;
    private int _bits;
    private LogicWord _received;
    private bool? _isAddressed;

    /// <summary>Whether it pulls SDA low.</summary>
    private bool? _pulls = false;

    private enum Phase
    {
        Idle,
        Address,
        Reading,
        Writing,
    }

    public void Update()
    {
        var clock = _clock.Length == 0 ? null : _clock.All().Level;
        var data = _data.All().Level;
        if (clock is null)
        {
            LoseTrack();
        }
        else if (clock != _lastClock && _lastClock is not null)
        {
            Clock(clock.Value, data);
        }
        else if (clock == true && data != _lastData && !pins.Network.IsPoweringUp)
        {
            Frame(data);
        }

        if (_phase == Phase.Address && _bits < ByteBits)
        {
            _address.Observe(clock, data);
        }

        _lastClock = clock;
        _lastData = data;
        _mayHaveBeenClocked |= clock != true;
        var mayBeStuck = _mayHaveBeenClocked && _clocksToClear > 0 && clock != false;
        Array.ForEach(_pull, pin =>
            pin.Drive(mayBeStuck ? Signal.Unknown : new Signal(_pulls, _pulls == true), Signal.Low)
        );
    }

    /// <summary>SDA has moved while SCL is high: down for START, up for STOP.</summary>
    private void Frame(bool? data)
    {
        if (data == false)
        {
            // A START that follows noise may have gone unseen.
            bool? isInStep = _clocksToClear == 0 ? true : null;
            _isAddressed = _lastData & isInStep;
            _phase = Phase.Address;
            _bits = 0;
            _received = LogicWord.Zero;
            _address.Restart();
        }
        else if (data == true)
        {
            _phase = Phase.Idle;
        }
        else if (_clocksToClear == 0)
        {
            LoseTrack();
        }
    }

    private void Clock(bool clock, bool? data)
    {
        if ((data ^ _lastData) == true && _clocksToClear == 0 && (_phase != Phase.Idle || data == false))
        {
            // Either edge may arrive first, so this may be taken for a START or a STOP.
            pins.Warn("a change of SDA in the same update as an edge of SCL");
            _isAddressed = _isAddressed == false ? false : null;
            _clocksToClear = ClearingClocks;
        }

        if (clock)
        {
            Rise(data);
        }
        else
        {
            Fall();
        }
    }

    private void Rise(bool? data)
    {
        if (_clocksToClear > 0)
        {
            // A low at the ninth bit of a read asks for another byte.
            _clocksToClear = data == false ? ClearingClocks : _clocksToClear - 1;
        }

        _received = _received.Then(data);
        _bits++;
        if (_phase == Phase.Writing && _bits == ByteBits)
        {
            pins.ReportWrite("it is sent a data byte", [.. _data, .. _clock]);
        }
    }

    private void Fall()
    {
        if (_phase == Phase.Address && _bits == ByteBits)
        {
            _isAddressed &= ((_received >> 1) & 0x7F).Matches(_address.Value());
            _phase = _isAddressed == false ? Phase.Idle : _phase;
        }
        else if (_bits > ByteBits)
        {
            _phase = (_phase, _received[1], _received[0]) switch
            {
                (Phase.Address, false, _) => Phase.Writing,
                (Phase.Address, _, _) or (Phase.Reading, _, not true) => Phase.Reading,
                _ => Phase.Idle,
            };
            _bits = 0;
            _received = LogicWord.Zero;
        }

        _pulls = (_phase, _bits) switch
        {
            (Phase.Address, ByteBits) => _isAddressed,
            (Phase.Reading, < ByteBits) => null,
            _ => false,
        };
    }

    private void LoseTrack()
    {
        _phase = Phase.Idle;
        _pulls = false;
        _clocksToClear = ClearingClocks;
    }
}

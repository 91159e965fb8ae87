using System.Globalization;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Serial;

/// <summary>
/// A memory on SPI, in mode 0 or 3. It may have been left in deep power-down, and so answers for certain only once it
/// has been woken.
/// </summary>
internal sealed class SpiFlash(PartPins pins)
{
    private const ulong Wake = 0xAB;
    private const ulong Sleep = 0xB9;
    private const ulong ReadId = 0x9F;
    private const ulong ReadParameters = 0x5A;
    private const int OpcodeBits = 8;

    /// <summary>The opcode and three bytes of address, after which SFDP has a dummy byte.</summary>
    private const int AddressedBits = 32;

    /// <summary>The opcodes that enable writing, write a status register, program or erase.</summary>
    private static readonly ulong[] Altering =
    [
        // Write enable.
        0x06,
        0x50,
        // Write a status register.
        0x01,
        0x11,
        0x31,
        // Program.
        0x02,
        0x12,
        0x32,
        0x42,
        0xAD,
        // Erase.
        0x20,
        0x21,
        0x44,
        0x52,
        0x60,
        0xC7,
        0xD8,
        0xDC,
    ];

    /// <summary>The reads that answer on two or four lines.</summary>
    private static readonly ulong[] WideReads = [0x3B, 0x6B, 0x92, 0x94, 0xBB, 0xEB];

    private readonly RoleInput[] _select = pins.Inputs(Stem.Cs);
    private readonly RoleInput[] _clock = pins.Inputs(Stem.Sck);
    private readonly RoleInput[] _dataIn = pins.Inputs(Stem.Si);
    private readonly RoleInput[] _hold = pins.Inputs(Stem.Hold);
    private readonly RoleOutput[] _dataOut = pins.Drivers(Stem.So);
    private readonly RoleOutput[] _wideOut =
    [
        .. pins.Drivers(Stem.Si),
        .. pins.Drivers(Stem.Wp),
        .. pins.Drivers(Stem.Hold),
    ];
    private readonly byte[] _id = Convert.FromHexString(pins.Part.Facts.JedecId ?? "");
    private bool? _wasSelected;
    private bool? _lastClock;
    private bool _isAwake;

    /// <summary>Whether it is certain where the command began, and that no clock has been missed since.</summary>
    private bool _isInStep;
    private int _bits;
    private LogicWord _received;
    private ulong? _opcode;
    private ulong? _address;
    private Signal _enable;
    private Signal _answer;

    public void Update()
    {
        var selected = _select.All().Level;
        var clock = _clock.All().Level;
        var isHeld = _hold.Any().Level;
        if (selected != true || _wasSelected != true)
        {
            Frame(selected, clock);
        }
        else if (isHeld != true && (clock ^ _lastClock) != false)
        {
            _isInStep &= (clock ^ _lastClock) == true && _hold.LatchedWord() == LogicWord.Zero;
            Clock(clock);
        }

        _wasSelected = selected;
        _lastClock = clock;
        var open = _select.All() & !_hold.Any();
        Array.ForEach(_dataOut, pin =>
            pin.Drive(open & (_isInStep ? _enable : Signal.Unknown), _isInStep ? _answer : Signal.Unknown)
        );
        var isWide = _opcode is { } opcode && WideReads.Contains(opcode) && _bits >= AddressedBits;
        Array.ForEach(_wideOut, pin => pin.Drive(isWide ? Signal.Unknown : Signal.Low, Signal.Unknown));
    }

    private void Frame(bool? selected, bool? clock)
    {
        var isClockSteady = (clock ^ _lastClock) == false;
        if (selected is null || (_wasSelected == true && (!_isInStep || _opcode == Sleep)))
        {
            _isAwake = false;
        }
        else if (_wasSelected == true && _opcode == Wake && isClockSteady)
        {
            _isAwake = true;
        }

        _isInStep = selected == true && _wasSelected == false && isClockSteady;
        _bits = 0;
        _received = LogicWord.Zero;
        _opcode = null;
        _address = null;
        _enable = Signal.Low;
    }

    private void Clock(bool? clock)
    {
        if (clock == false)
        {
            ShiftOut();
        }
        else if (clock == true && _lastClock == false)
        {
            ShiftIn();
        }
    }

    private void ShiftIn()
    {
        _received = _received.Then(_dataIn.AllLatched());
        _bits++;
        if (_bits == AddressedBits)
        {
            _address = (_received & 0xFFFFFF).Certain;
        }
        else if (_bits == OpcodeBits)
        {
            _opcode = _received.Certain;
            _isInStep &= _opcode is not null;
            if (_opcode is { } opcode && Altering.Contains(opcode))
            {
                pins.ReportWrite(
                    string.Create(CultureInfo.InvariantCulture, $"it is sent the opcode {opcode:X2}h"),
                    [.. _dataIn, .. _select]
                );
            }
        }
    }

    private void ShiftOut()
    {
        var hasParameters = _opcode == ReadParameters && pins.Part.Facts.Sfdp == true;
        var start = hasParameters ? AddressedBits + 8 : OpcodeBits;
        if (_bits < start)
        {
            return;
        }

        var known = (_opcode, _address) switch
        {
            (ReadId, _) => _id,
            (_, < 4) when hasParameters => "SFDP"u8[(int)_address..],
            _ => [],
        };
        var (place, bit) = Math.DivRem(_bits - start, 8);
        var isCertain = _isAwake && place < known.Length;
        _enable = isCertain ? Signal.High : Signal.Unknown;
        _answer = isCertain ? new Signal((known[place] & (0x80 >> bit)) != 0) : Signal.Unknown;
        if (!_isAwake && known.Length > 0)
        {
            pins.Warn("a query before the opcode ABh had woken it");
        }
    }
}

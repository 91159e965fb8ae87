using System.Globalization;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Serial;

/// <summary>
/// The management port of an Ethernet PHY (IEEE 802.3, clause 22). Only its identifier reads as more than noise.
/// </summary>
internal sealed class EthernetPhy(PartPins pins)
{
    private const int PreambleBits = 32;

    /// <summary>The start, the opcode, and five bits each of the PHY's address and the register's.</summary>
    private const int HeaderBits = 14;
    private const int FrameBits = 32;
    private const ulong ReadFrame = 0b0110;
    private const ulong WriteFrame = 0b0101;
    private const ulong AddressMask = 0x1F;
    private const ulong RevisionMask = 0xF;

    private readonly RoleInput[] _clock = pins.Inputs(Stem.Mdc);
    private readonly RoleInput[] _data = pins.Inputs(Stem.Mdio);
    private readonly RoleInput[] _reset = pins.Inputs(Stem.Reset);
    private readonly RoleInput[] _straps = pins.Inputs(Stem.Phyad);
    private readonly RoleOutput[] _dataOut = pins.Drivers(Stem.Mdio);
    private readonly RoleOutput[] _strapsOut = pins.Drivers(Stem.Phyad);
    private bool? _lastClock;
    private bool? _wasInReset;
    private LogicWord _address = LogicWord.Unknown;
    private int _ones;

    /// <summary>How many bits of a frame have come; 0 between frames.</summary>
    private int _bits;
    private LogicWord _header;
    private bool? _isRead = false;
    private LogicWord _answer;

    public void Update()
    {
        var clock = _clock.All().Level;
        var isInReset = pins.Network.IsPoweringUp | _reset.Any().Level;

        // The straps are inputs during reset, and the level that they have at its end is kept.
        if (isInReset == true)
        {
            _address = _straps.Length == 0 ? LogicWord.Unknown : _straps.Word();
        }
        else if (isInReset == false && _wasInReset == true && _straps.Length > 0)
        {
            _address = _straps.LatchedWord();
        }

        if (isInReset == true || clock is null)
        {
            _ones = 0;
            _bits = 0;
            _isRead = false;
        }
        else if (clock == true && _lastClock == false)
        {
            Rise(_data.AllLatched(), isInReset);
        }

        _lastClock = clock;
        _wasInReset = pins.Network.IsPoweringUp ? null : isInReset;
        var awake = new Signal(!isInReset);
        Array.ForEach(_strapsOut, strap => strap.Drive(Signal.Unknown & awake, Signal.Unknown));

        // After the header it leaves the line alone for one bit, and then drives a 0 and sixteen bits.
        var answering = new Signal(_bits > HeaderBits & _isRead, IsByTest: true);
        var value = clock is null ? Signal.Unknown : new Signal(_answer[FrameBits - 1 - _bits]);
        Array.ForEach(_dataOut, pin => pin.Drive(clock is null ? Signal.Unknown & awake : answering, value));
    }

    private void Rise(bool? bit, bool? isInReset)
    {
        if (_bits == 0 && (bit != false || _ones < PreambleBits))
        {
            _ones = bit == true ? _ones + 1 : 0;
            return;
        }

        _header = (_bits == 0 ? LogicWord.Zero : _header).Then(bit);
        _ones = 0;
        _bits = (_bits + 1) % FrameBits;
        if (_bits != HeaderBits)
        {
            return;
        }

        var kind = _header >> 10;
        var isAddressed = ((_header >> 5) & AddressMask).Matches(_address) & !isInReset;
        _isRead = isAddressed & kind.Matches(new LogicWord(ReadFrame));
        _answer = Register((_header & AddressMask).Certain) & 0xFFFF;

        // Many PHYs take address 0 as a broadcast, so no write frame is safe.
        if (kind.Certain == WriteFrame)
        {
            pins.ReportWrite("it is sent a write frame", [.. _data, .. _clock]);
        }
    }

    private LogicWord Register(ulong? number)
    {
        if (!ulong.TryParse(pins.Part.Facts.PhyId, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var id))
        {
            return LogicWord.Unknown;
        }

        return number switch
        {
            2 => new LogicWord(id >> 16),
            3 => new LogicWord(id & ~RevisionMask, RevisionMask),
            _ => LogicWord.Unknown,
        };
    }
}

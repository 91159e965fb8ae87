using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Serial;

/// <summary>An I2C target, as far as the acknowledge of its address.</summary>
internal sealed class I2cResponse(PinSet pins, int address) : IResponse
{
    private const int ClocksOfByte = 9;

    private readonly List<bool> _addressToWrite = SerialBits.Of(address << 1, 8);

    /// <summary>Null outside a transfer.</summary>
    private List<bool?>? _received;
    private PartAnswer _output;

    public bool WasWrittenTo { get; private set; }

    public PartAnswer Step(PinLevels before, PinLevels now)
    {
        var clock = (Before: before.Of(pins[Stem.Scl]), Now: now.Of(pins[Stem.Scl]));
        var data = (Before: before.Of(pins[Stem.Sda]), Now: now.Of(pins[Stem.Sda]));
        if (data.Before != data.Now && clock != (false, false))
        {
            var isStart = clock == (true, true) && data == (true, false);
            _received = isStart ? [] : null;
            _output = default;
        }
        else if (_received is not null && clock == (false, true))
        {
            _received.Add(data.Now);
            WasWrittenTo |= _received.Count >= ClocksOfByte + 8;
        }
        else if (_received is not null && clock == (true, false))
        {
            _output =
                _received.Count == 8 && _received.StartsWith(_addressToWrite)
                    ? PartAnswer.Of(pins[Stem.Sda], false)
                    : default;
        }

        return _output;
    }
}

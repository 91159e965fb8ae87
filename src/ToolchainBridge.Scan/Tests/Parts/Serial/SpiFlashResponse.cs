using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Serial;

/// <summary>An SPI flash that is sent one query. To anything else it gives no answer.</summary>
internal sealed class SpiFlashResponse(PinSet pins, byte[] request, byte[] answer) : IResponse
{
    private readonly List<bool> _request = SerialBits.Of(request);
    private readonly List<bool> _answer = SerialBits.Of(answer);

    /// <summary>Null until the select has been seen to fall.</summary>
    private List<bool?>? _received;
    private PartAnswer _output;

    /// <summary>Any command but the test's own could be one that writes.</summary>
    public bool WasWrittenTo { get; private set; }

    public PartAnswer Step(PinLevels before, PinLevels now)
    {
        var clock = (Before: before.Of(pins[Stem.Sck]), Now: now.Of(pins[Stem.Sck]));
        var was = pins.AreActive(pins[Stem.Cs], before);
        var isSelected = pins.AreActive(pins[Stem.Cs], now);
        if (isSelected != true || was != true)
        {
            _received = (was, isSelected) == (false, true) && clock.Before == clock.Now ? [] : null;
            return _output = default;
        }

        if (_received is null || (pins[Stem.Hold] != 0 && pins.AreActive(pins[Stem.Hold], now) != false))
        {
            return default;
        }

        if (clock == (false, true))
        {
            _received.Add(now.SteadySince(before).Of(pins[Stem.Si]));
            WasWrittenTo |=
                _received.Count == 8
                && !_received.StartsWith(_request[..8])
                && !_received.StartsWith(SerialBits.Of([SpiFlashTest.ReleaseFromPowerDown]));
        }
        else if (clock == (true, false) && _received.StartsWith(_request))
        {
            var bit = _received.Count - _request.Count;
            _output =
                bit < _answer.Count ? PartAnswer.Of(pins[Stem.So], _answer[bit]) : PartAnswer.Unsure(pins[Stem.So]);
        }

        return _output;
    }
}

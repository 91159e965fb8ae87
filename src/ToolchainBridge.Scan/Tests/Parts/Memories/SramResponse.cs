using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>An asynchronous SRAM. An address that moves during a write spoils words that nobody can name.</summary>
internal sealed class SramResponse(PinSet pins) : IResponse
{
    private readonly StoredWords _words = new();
    private readonly (ulong Enable, ulong Data)[] _lanes =
    [
        .. pins
            .Part.Pins(Stem.D)
            .Select(pins.LaneOf)
            .Distinct()
            .Select(lane => (pins.Numbered(Stem.Be, lane), pins.Lane(lane))),
    ];

    public PartAnswer Step(PinLevels before, PinLevels now)
    {
        var address = now.High & pins[Stem.A];
        var answer = default(PartAnswer);
        var steady = now.SteadySince(before);
        foreach (var (enable, data) in _lanes)
        {
            var strobes = pins[Stem.Ce] | pins[Stem.We] | enable;
            var was = pins.AreActive(strobes, before);
            var isWriting = pins.AreActive(strobes, now);
            if (
                (was, isWriting) != (false, false)
                && (was is null || isWriting is null || !steady.AreKnown(pins[Stem.A]))
            )
            {
                _words.Lose();
            }
            else if (was == true || isWriting == true)
            {
                _words.Store(address, data, isWriting == true ? now : steady);
            }

            var isReading =
                pins.AreActive(pins[Stem.Ce] | pins[Stem.Oe] | enable, now) & !pins.AreActive(pins[Stem.We], now);
            if (isReading != false)
            {
                var isCertain = isReading == true && now.AreKnown(pins[Stem.A]);
                answer |= new PartAnswer(data, isCertain ? _words[address].Only(data) : default);
            }
        }

        return answer;
    }
}

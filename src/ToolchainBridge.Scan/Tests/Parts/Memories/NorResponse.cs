using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>
/// A parallel flash. Makers differ in how many address bits they decode, so a wrong address is assumed to change
/// nothing that the test could rely on, except where it picks another byte of the answer.
/// </summary>
internal sealed class NorResponse(PinSet pins, NorQuery query) : IResponse
{
    private const int AnswerAddressMask = 3;

    private readonly ulong _lowByte = pins.Lane(0);
    private int _commandsTaken;

    public bool WasWrittenTo { get; private set; }

    public PartAnswer Step(PinLevels before, PinLevels now)
    {
        var strobes = pins[Stem.Ce] | pins[Stem.We];
        if (pins.AreActive(strobes, before) == true && pins.AreActive(strobes, now) != true)
        {
            var steady = now.SteadySince(before);
            Take(
                steady.AreKnown(_lowByte)
                    ? pins.Number(Stem.D, steady.With(~_lowByte, new PinLevels(0, ulong.MaxValue)))
                    : null
            );
        }

        var isReading = pins.AreActive(pins[Stem.Ce] | pins[Stem.Oe], now) & !pins.AreActive(pins[Stem.We], now);
        if (isReading == false)
        {
            return default;
        }

        var upper = PartAnswer.Unsure(pins[Stem.D] & ~_lowByte);
        if (isReading is null || _commandsTaken < query.Commands.Count)
        {
            return new PartAnswer(_lowByte) | upper;
        }

        var address = pins.Number(Stem.A, now);
        var known = query
            .Answers.Where(answer => (answer.Address & AnswerAddressMask) == (address & AnswerAddressMask))
            .ToList();
        return known is [var (_, value)]
            ? new PartAnswer(_lowByte, pins.Drive(Stem.D, value).Levels.Only(_lowByte)) | upper
            : PartAnswer.Unsure(pins[Stem.D]);
    }

    private void Take(long? command)
    {
        var isNext = _commandsTaken < query.Commands.Count && command == query.Commands[_commandsTaken].Value;
        _commandsTaken = isNext ? _commandsTaken + 1 : 0;
        WasWrittenTo |= !isNext && command is not (0xF0 or 0xFF);
    }
}

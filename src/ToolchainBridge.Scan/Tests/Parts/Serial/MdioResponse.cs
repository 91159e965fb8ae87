using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Serial;

/// <summary>A PHY that is asked for some of its registers.</summary>
/// <param name="frames">Each request from its preamble on, and as much of the answer as is known.</param>
internal sealed class MdioResponse(PinSet pins, IReadOnlyList<(List<bool> Request, List<bool> Answer)> frames)
    : IResponse
{
    /// <summary>The second turnaround bit and the register.</summary>
    public const int AnswerBits = 17;

    private readonly List<bool?> _received = [];
    private List<bool>? _answer;
    private int _sent;
    private PartAnswer _output;

    public PartAnswer Step(PinLevels before, PinLevels now)
    {
        if (before.Of(pins[Stem.Mdc]) != false || now.Of(pins[Stem.Mdc]) != true)
        {
            return _output;
        }

        if (_answer is not null && _sent < AnswerBits)
        {
            _output =
                _sent < _answer.Count
                    ? PartAnswer.Of(pins[Stem.Mdio], _answer[_sent])
                    : PartAnswer.Unsure(pins[Stem.Mdio]);
            _sent++;
            return _output;
        }

        _received.Add(now.SteadySince(before).Of(pins[Stem.Mdio]));
        var asked = frames.FirstOrDefault(frame =>
            _received.Count >= frame.Request.Count && _received[^frame.Request.Count..].StartsWith(frame.Request)
        );
        _answer = asked.Answer;
        _sent = 0;
        return _output = default;
    }
}

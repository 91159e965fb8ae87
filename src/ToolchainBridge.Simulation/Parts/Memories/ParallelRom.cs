using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// A non-volatile memory on a parallel bus, whose contents are noise. Any write cycle counts as altering it, except
/// that a flash takes the <see cref="FlashCommands"/> that its model gives it.
/// </summary>
internal sealed class ParallelRom(PartPins pins)
{
    private readonly RoleInput[] _address = pins.Inputs(Stem.A);
    private readonly RoleInput[] _data = pins.Inputs(Stem.D);
    private readonly RoleInput[] _chipEnables = pins.Inputs(Stem.Ce);
    private readonly RoleInput[] _outputEnables = pins.Inputs(Stem.Oe);
    private readonly RoleInput[] _writeEnables = pins.Inputs(Stem.We);
    private readonly RoleInput[] _byteEnables = pins.Inputs(Stem.Be);
    private readonly Lane[] _lanes = Lane.AllOf(pins, Stem.Be);
    private readonly bool _isFlash = pins.Part.Facts.Cfi == true || pins.Part.Facts.Unlock == true;
    private readonly FlashCommands _commands = new(
        pins.Part.Facts,
        pins.Part.Pins(Stem.A).Count,
        pins.Part.Pins(Stem.D).Count
    );
    private Signal _writing = Signal.Low;
    private LogicWord _commandAddress;

    /// <summary>
    /// A fault garbles even a harmless command, and a flash ignores that unless it has become one that alters it.
    /// </summary>
    private bool IgnoresGarbledCommands => _isFlash && pins.Network.IsFaulty;

    public void Update()
    {
        var selected = _chipEnables.All();
        var written = _writeEnables.Any();

        // An active OE prevents writing to a flash, but not to an FRAM or a battery-backed RAM.
        var writing = _isFlash ? selected & written & !_outputEnables.Any() : selected & written;
        var isCausedByTest = _chipEnables.Concat(_writeEnables).Any(input => input.Active.IsRaisedByTest);
        var cycleBegins = writing.Level == true && _writing.Level == false;
        var cycleEnds = writing.Level == false && _writing.Level == true;
        if (_isFlash && cycleBegins)
        {
            _commandAddress = _address.LatchedWord();
        }
        else if (_isFlash && cycleEnds)
        {
            Execute(_data.LatchedWord() & 0xFF, _writing.IsByTest);
        }
        else if (writing.Level is null || (writing.Level == true && (!_isFlash || _writing.Level is null)))
        {
            _commands.LoseTrack();
            _commandAddress = LogicWord.Unknown;
            if (isCausedByTest && !IgnoresGarbledCommands)
            {
                Report(writing.Level == true ? "a write cycle begins" : "a write cycle may begin");
            }
        }

        _writing = writing;

        // A test that only keeps it from being written has not turned it on.
        var reading = new Signal(!written.Level);
        foreach (var lane in _lanes)
        {
            var enabled = selected & _outputEnables.All() & _byteEnables.Numbered(lane.Index).All();
            lane.Drive(enabled & reading, _commands.Read(_address.Word()));
        }
    }

    private void Execute(LogicWord command, bool isCausedByTest)
    {
        var effect = _commands.Take(_commandAddress, command);
        if (
            isCausedByTest
            && (
                effect == FlashCommands.Effect.Alters
                || (effect == FlashCommands.Effect.Stray && !IgnoresGarbledCommands)
            )
        )
        {
            Report(
                command.Certain is { } certain
                    ? $"it is sent the command {certain:X2}h"
                    : "it is sent a command with undefined bits"
            );
        }
    }

    private void Report(string how) => pins.ReportWrite(how, [.. _writeEnables, .. _chipEnables]);
}

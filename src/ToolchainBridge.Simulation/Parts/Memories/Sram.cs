using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>
/// An asynchronous static RAM. A write lasts while CE, WE and a byte enable are active, and takes the data at its end.
/// </summary>
internal sealed class Sram(PartPins pins)
{
    private readonly RoleInput[] _address = pins.Inputs(Stem.A);
    private readonly RoleInput[] _data = pins.Inputs(Stem.D);
    private readonly RoleInput[] _chipEnables = pins.Inputs(Stem.Ce);
    private readonly RoleInput[] _outputEnables = pins.Inputs(Stem.Oe);
    private readonly RoleInput[] _writeEnables = pins.Inputs(Stem.We);
    private readonly RoleInput[] _byteEnables = pins.Inputs(Stem.Be);
    private readonly Lane[] _lanes = Lane.AllOf(pins, Stem.Be);
    private readonly Dictionary<Lane, bool?> _wasWriting = [];
    private readonly MemoryContents _contents = new();

    public void Update()
    {
        foreach (var lane in _lanes)
        {
            var selected = _chipEnables.All() & _byteEnables.Numbered(lane.Index).All();
            var isWriting = (selected & _writeEnables.Any()).Level;
            var wasWriting = _wasWriting.GetValueOrDefault(lane, false);
            if ((isWriting | wasWriting) != false)
            {
                // The address must stand from before the write until after it.
                var hasEnded = wasWriting == true && isWriting == false;
                _contents.Write(_address.LatchedWord(), hasEnded ? _data.LatchedWord() : LogicWord.Unknown, lane.Mask);
            }

            _wasWriting[lane] = isWriting;

            // A test that only keeps it from being written has not turned it on.
            var reading = new Signal(!_writeEnables.Any().Level);
            lane.Drive(selected & _outputEnables.All() & reading, _contents.Read(_address.Word()));
        }
    }
}

using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Parts.Logic;

/// <summary>One output of a latch or flip-flop. It powers up at either level.</summary>
internal sealed class StorageBit
{
    private readonly RoleInput[] _data;
    private readonly RoleInput[] _strobe;
    private readonly RoleInput[] _clear;
    private readonly RoleInput[] _preset;
    private readonly RoleInput[] _enables;
    private readonly RoleOutput _output;
    private readonly bool _isLatch;
    private bool? _lastStrobe;
    private Signal _stored;

    private StorageBit(PartPins pins, RolePin output)
    {
        var unit = output.Role.Unit;
        _isLatch = pins.Part.Pins(Stem.Le, unit).Count > 0;
        _data = pins.Inputs(Stem.D, unit).Numbered(output.Role.Index);
        _strobe = pins.Inputs(_isLatch ? Stem.Le : Stem.Clk, unit);
        _clear = pins.Inputs(Stem.Clr, unit);
        _preset = pins.Inputs(Stem.Pre, unit);
        _enables = pins.Inputs(Stem.Oe, unit);
        _output = Gates.Stage(pins, output, _enables);
    }

    public static void ConnectAll(PartPins pins)
    {
        foreach (var output in pins.Part.Pins(Stem.Q))
        {
            pins.OnSettled(new StorageBit(pins, output).Update);
        }
    }

    private void Update()
    {
        var strobe = _strobe.All().Level;
        var (data, latched) = _data is [var input] ? (input.Active, input.Latched) : (Signal.Unknown, Signal.Unknown);
        if (_isLatch)
        {
            var closing = Signal.Choose(_lastStrobe & !strobe, latched, _stored);
            _stored = Signal.Choose(strobe, data, closing);
        }
        else
        {
            _stored = Signal.Choose(!_lastStrobe & strobe, latched, _stored);
        }

        // With both clear and preset active, parts differ in what they show.
        var clear = _clear.Any();
        var preset = _preset.Any();
        _stored = (clear & preset).Level == true ? Signal.Unknown : (_stored | preset) & !clear;
        _lastStrobe = strobe;
        _output.Drive(_enables.All(), _stored);
    }
}

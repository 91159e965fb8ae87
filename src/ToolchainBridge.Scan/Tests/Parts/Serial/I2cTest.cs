using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Tests.Parts.Access;
using ToolchainBridge.Scan.Tests.Parts.Scripts;

namespace ToolchainBridge.Scan.Tests.Parts.Serial;

/// <summary>
/// An I2C part, by its acknowledge. Only its address is sent, and never a data byte. The lines are pulled low or let
/// go.
/// </summary>
internal sealed class I2cTest(Harness harness) : IPartTest
{
    /// <summary>Standard mode's longest minimum, tLOW.</summary>
    private const double PhaseSeconds = 4.7e-6;

    /// <summary>Time for a part that stretches the clock, which SVF cannot follow, to let go of it.</summary>
    private const double StretchSeconds = 1e-3;

    /// <summary>A byte and its acknowledge, after which any part that was answering has let go of the bus.</summary>
    private const int ClearingClocks = 9;

    private Script _script = null!;
    private PartLine _clock = null!;
    private PartLine _data = null!;
    private double _phaseSeconds;
    private int _address;

    public Script Write()
    {
        _clock = Connect(Stem.Scl);
        _data = Connect(Stem.Sda);
        _address = BusAddress.OfI2cPart(harness);
        var awake = WorkingConditions.Wake(harness);
        _phaseSeconds = Math.Max(PhaseSeconds, new[] { _clock, _data }.SelectMany(NodesOf).Max(RestLevels.RestSeconds));
        harness.OtherBusParts.AddRange(SerialBus.Others(harness, _clock, Stem.Scl));

        _script = new Script(harness);
        awake.ForEach(line => _script.Set(line, true));
        _script.Set(_clock, true);
        _script.Set(_data, true);
        _script.Step(awake.Count > 0 ? WorkingConditions.WakeSeconds : _phaseSeconds);

        // A start comes first, so that a part which was left in the middle of a write takes these clocks for an
        // address.
        _script.Purpose = "clear the bus";
        Start();
        for (var clock = 0; clock < ClearingClocks; clock++)
        {
            Bit(true);
        }

        _script.Purpose = "send its address";
        Move(_clock, true);
        Start();
        foreach (var bit in SerialBits.Of(_address << 1, 8))
        {
            Bit(bit, observed: bit ? [_data] : []);
        }

        _script.Purpose = "read its acknowledge";
        Bit(true, observed: _clock.Read is null ? [_data] : [_data, _clock], StretchSeconds);

        _script.Purpose = "stop";
        Move(_data, false);
        Move(_clock, true, StretchSeconds);
        Move(_data, true);
        _script.Observe([_data]);
        return _script;
    }

    public Func<IResponse> Responses(PinSet pins) => () => new I2cResponse(pins, _address);

    public IEnumerable<string> Notes(double longestRefreshGap) =>
        [
            $"This test sends the address {_address:X2}h and no data. "
                + "An SMBus part may time out if the player pauses for over 25 ms between scans.",
        ];

    private IEnumerable<Node> NodesOf(PartLine line) =>
        harness.Chain.Wiring.SignalsOf(line.Drive!.Joints).Append(line.Node!);

    private PartLine Connect(Stem stem)
    {
        var pin = harness.Pins(stem)[0];
        var line = harness.Drive(pin);
        if (harness.TryRead(pin) is null && stem == Stem.Sda)
        {
            throw Harness.OutOfReach(pin, "read");
        }

        if (
            line.Drive!.Driver!.Group.IsFixed
            || line.Drive.Through.Any(part => harness.Chain.Rest.PassagesOf(part).Count == 0)
        )
        {
            throw new UntestableException(
                "always-on",
                $"the chain cannot release {line.Node}, which I2C requires",
                "Wire it to a scan pin that can be disabled, with no one-way buffer in between."
            );
        }

        if (NodesOf(line).FirstOrDefault(node => !node.IsPulledUp) is { } loose)
        {
            throw new UntestableException(
                "no-pull-up",
                $"nothing is certain to pull {loose} high",
                "Give it a pull-up of at most 10 kilohms."
            );
        }

        line.IsOpenDrain = true;
        line.RestLevel = true;
        return line;
    }

    private void Start()
    {
        Move(_data, false);
        Move(_clock, false);
    }

    /// <summary>
    /// Three steps, so that the data never moves together with the clock: a few nanoseconds of skew would make a start
    /// or stop.
    /// </summary>
    private void Bit(bool level, List<PartLine>? observed = null, double waitSeconds = 0)
    {
        Move(_data, level);
        Move(_clock, true, waitSeconds);
        _script.Observe(observed ?? []);
        Move(_clock, false);
    }

    private void Move(PartLine line, bool level, double waitSeconds = 0)
    {
        _script.Set(line, level);
        _script.Step(Math.Max(waitSeconds, _phaseSeconds));
    }
}

using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Settings;
using ToolchainBridge.Designs;
using ToolchainBridge.Scan;
using ToolchainBridge.Simulation.Faults;
using ToolchainBridge.Simulation.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Chains;

/// <summary>The TAPs of one chain on the wires of one board, with that board's faults.</summary>
internal sealed class VirtualChain
{
    private readonly VirtualTap[] _taps;
    private readonly ScanPins[] _pins;
    private readonly ChainDamage _damage;
    private bool _tck;
    private bool _isInReset;

    public VirtualChain(
        BoardParts parts,
        IReadOnlyList<ScanDevice> devices,
        IReadOnlyList<ScanDevice> chain,
        CircuitSettings settings,
        IReadOnlyList<InjectedFault> faults,
        ulong seed
    )
    {
        var noise = new SeededRandom(seed);
        Network = new Network(isFaulty: faults.Count > 0);
        WireFaults.CutPins(faults, Network, startsHigh: seed % 2 == 1);
        BoardAssembler.Assemble(parts, devices, chain, settings, Network);
        _pins = [.. chain.Select(device => new ScanPins(device, parts, Network))];
        ConnectTester(chain);
        _damage = new ChainDamage(Network, chain, _pins, faults);
        WireFaults.Inject(faults, Network);
        _taps = [.. chain.Select((_, index) => new VirtualTap(_damage.Fitted(index), _pins[index].Pads, noise))];
        Network.PowerUp();
        UpdatePins();
    }

    public Network Network { get; }

    public bool Tdo => _damage.Links[^1] ?? _taps[^1].Tdo;

    public void Write(bool tck, bool tms, bool tdi)
    {
        var hasUpdated = false;
        for (var index = 0; index < _taps.Length && tck != _tck && !_isInReset; index++)
        {
            if (!tck)
            {
                hasUpdated |= _taps[index].Fall();
            }
            else if (!_damage.IsDead[index])
            {
                _taps[index].Rise(tms, _damage.Links[index] ?? (index == 0 ? tdi : _taps[index - 1].Tdo));
            }
        }

        _tck = tck;
        if (hasUpdated)
        {
            UpdatePins();
        }
    }

    public void HoldInReset(bool isAsserted)
    {
        _isInReset = isAsserted;
        if (isAsserted)
        {
            Array.ForEach(_taps, tap => tap.ResetNow());
            UpdatePins();
        }
    }

    /// <summary>The tester, or a buffer of its signals, drives TCK, TMS and TDI at all times.</summary>
    private void ConnectTester(IReadOnlyList<ScanDevice> chain)
    {
        var inputs = chain.Zip(_pins, (device, pins) =>
            new[] { device.Bsdl.Tap.Tck, device.Bsdl.Tap.Tms, device.Bsdl.Tap.Tdi }.Select(pins.PinOf)
        );
        foreach (
            var wire in inputs
                .SelectMany(pins => pins)
                .Where(pin => pin is not null)
                .Select(pin => Network[pin!])
                .Distinct()
        )
        {
            var output = new OutputStage("", "the chain's own signal", wire, OutputKind.Fixed);
            wire.Outputs.Add(output);
            output.Drive(Signal.Unknown, Signal.Unknown);
        }
    }

    /// <summary>All TAPs update at the same edge, so the wires are worked out once they all have.</summary>
    private void UpdatePins()
    {
        foreach (var (pins, tap) in _pins.Zip(_taps))
        {
            pins.Follow(tap);
        }

        Network.Settle();
    }
}

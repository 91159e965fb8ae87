using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Scan;
using ToolchainBridge.Simulation.Faults;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Chains;

/// <summary>What the injected faults do to the chain's own wires and parts.</summary>
internal sealed class ChainDamage
{
    private readonly IReadOnlyList<ScanDevice> _chain;
    private readonly IReadOnlyList<InjectedFault> _faults;

    public ChainDamage(
        Network network,
        IReadOnlyList<ScanDevice> chain,
        IReadOnlyList<ScanPins> pins,
        IReadOnlyList<InjectedFault> faults
    )
    {
        _chain = chain;
        _faults = faults;
        Links = new bool?[chain.Count + 1];
        IsDead = new bool[chain.Count];
        foreach (var (index, device) in chain.Index())
        {
            // The TAPs of one package share its pins: TDI leads to the first of them, and TDO leaves the last.
            var owner = chain.FirstOrDefault(tap => tap.Part == device.Part && tap.Pins.Count > 0) ?? device;
            if (index == 0 || chain[index - 1].Part != device.Part)
            {
                Links[index] ??= Held(owner, owner.Bsdl.Tap.Tdi);
            }

            if (index == chain.Count - 1 || chain[index + 1].Part != device.Part)
            {
                Links[index + 1] = Has(InjectedKind.BrokenChain, device) ? true : Held(owner, owner.Bsdl.Tap.Tdo);
            }

            IsDead[index] = (Held(owner, owner.Bsdl.Tap.Tck) ?? Held(owner, owner.Bsdl.Tap.Tms)) is not null;
        }

        // The level that a fault holds a TAP pin at. The standard has an open input read high.
        bool? Held(ScanDevice device, string port)
        {
            var pin = pins[chain.Index().First(tap => ReferenceEquals(tap.Item, device)).Index].PinOf(port);
            var nets = pin?.Net is null ? [] : WireFaults.SignalOf(pin.Net, network).ConvertAll(wire => wire.Name);
            var fault = faults.FirstOrDefault(fault =>
                fault.Pin is { } open
                    ? open.ToString() == pin?.ToString() || IsSeriesPin(open, nets)
                    : (fault.IsStuck || fault.IsShort) && fault.Names.Any(nets.Contains)
            );
            if (fault is { IsShort: true })
            {
                throw fault.Refuse(
                    "a short to the chain's own wires is not modelled",
                    "Use stuck-low, stuck-high or broken-chain."
                );
            }

            return fault is null ? null : fault.Level ?? true;
        }

        // The open pin is now a wire of its own, at one end of a series part that led to another net of the signal.
        bool IsSeriesPin(Pin open, List<string> nets) =>
            open.Net is not null
            && !network[open.Net].IsSupply
            && network[open]
                .Conductors.Where(conductor => conductor.IsSeries)
                .Select(conductor => conductor.Beyond(network[open]))
                .Any(far => !far.IsSupply && (nets.Contains(open.Net) || nets.Contains(far.Name)));
    }

    /// <summary>
    /// The level that the wire into each TAP, and last the chain's TDO, is held at; null where it is sound.
    /// </summary>
    public bool?[] Links { get; }

    /// <summary>The TAPs whose TCK or TMS is held, so that they never shift.</summary>
    public bool[] IsDead { get; }

    /// <summary>
    /// The part that is really fitted. A wrong one differs in its maker's code, or has an IDCODE where none is
    /// expected.
    /// </summary>
    public BsdlDevice Fitted(int index)
    {
        var bsdl = _chain[index].Bsdl;
        if (!Has(InjectedKind.WrongDevice, _chain[index]))
        {
            return bsdl;
        }

        var code = (bsdl.IdCode ?? "1".PadLeft(32, '0')).ToCharArray();
        var bit = Math.Max(code.AsSpan(..^1).LastIndexOfAny('0', '1'), 0);
        code[bit] = code[bit] == '0' ? '1' : '0';
        return bsdl with { IdCode = new string(code) };
    }

    private bool Has(InjectedKind kind, ScanDevice device) =>
        _faults.Any(fault => fault.Kind == kind && fault.Names[0] == device.Part);
}

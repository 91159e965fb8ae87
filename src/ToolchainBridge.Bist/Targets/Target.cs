using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Parts.Library;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Bist.Targets;

/// <summary>A part that can take BIST: an FPGA or CPLD, or the user's own silicon.</summary>
internal sealed class Target
{
    private readonly BoardCircuit _circuit;
    private readonly CompiledFamily? _family;

    /// <param name="hasOpcode">Whether the settings give the instruction that selects its BIST register.</param>
    public Target(BoardCircuit circuit, string part, bool hasOpcode)
    {
        _circuit = circuit;
        _family = circuit.Parts.FamilyOf(part);
        Part = part;
        var taps = circuit.Parts.TapsOf(part).ToList();
        var pins = circuit.Parts.IsScanDevice(part)
            ? taps.SelectMany(PortsOf)
            : circuit.Wiring.Part(part).Pins.Select(FromSymbol);
        Pins = [.. pins.Where(pin => pin.Node?.Supply is null && IsReached(pin))];
        FlipFlops = circuit
            .Parts.NumbersOf(part)
            .Select(number => _family?.FlipFlopsOf(number))
            .FirstOrDefault(count => count is not null);
        var hasRunBist = hasOpcode || taps.Exists(tap => tap.Bsdl.Opcodes.ContainsKey("RUNBIST"));
        var accessOfOwnSilicon = hasRunBist ? BistAccess.RunBist : BistAccess.Pins;
        Access = IsFpga ? _family!.Facts.Access : accessOfOwnSilicon;
    }

    public string Part { get; }

    public PartFamily? Family => _family?.Facts;

    /// <summary>
    /// Whether it is an FPGA or CPLD, whose pins and flip-flops are fixed. A designer can add both to their own
    /// silicon.
    /// </summary>
    public bool IsFpga => Family?.Kind == FamilyKind.Fpga;

    public BistAccess Access { get; }

    /// <summary>The fewest flip-flops that it has; null when that is not known.</summary>
    public int? FlipFlops { get; }

    /// <summary>The pins that its logic reaches, wired or not, apart from those on a supply.</summary>
    public IReadOnlyList<LogicPin> Pins { get; }

    private bool IsReached(LogicPin pin) =>
        !IsFpga || _family!.IsFabric(pin.Device is null ? null : pin.Port, pin.Pin.Function);

    private IEnumerable<LogicPin> PortsOf(ScanDevice device)
    {
        var tap = device.Bsdl.Tap;
        foreach (
            var port in device
                .Pins.Keys.Except([tap.Tck, tap.Tms, tap.Tdi, tap.Tdo, tap.Trst ?? ""])
                .Order(StringComparer.Ordinal)
        )
        {
            var pin = _circuit.Wiring.PinOf(device, port) ?? new Pin(Part, device.Pins[port], null);
            var mode = device.Bsdl.Ports.GetValueOrDefault(port, PortMode.Linkage);
            yield return new LogicPin(pin, port, _circuit.Wiring.NodeOf(pin.Net), device)
            {
                CanRead = mode is PortMode.In or PortMode.InOut,
                CanDrive = mode is not (PortMode.In or PortMode.Linkage),
            };
        }
    }

    private LogicPin FromSymbol(Pin pin) =>
        new(pin, SignalName.IsNamed(pin) ? pin.Function : pin.Number, _circuit.Wiring.NodeOf(pin.Net), null)
        {
            CanRead = pin.Type is PinType.Input or PinType.Bidirectional or PinType.Unknown,
            CanDrive = pin.Type is PinType.Output or PinType.ThreeState or PinType.Bidirectional or PinType.Unknown,
        };
}

using ToolchainBridge.Circuit;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Chains;

/// <summary>A package with one or more TAPs, TDI first. It is traced by the TAP that has real pins.</summary>
internal sealed class ScanPart(IReadOnlyList<ScanDevice> taps, BoardWiring wiring)
{
    public string Reference => taps[0].Part;

    public IReadOnlyList<ScanDevice> Taps => taps;

    /// <summary>Every part of a board that has a TAP.</summary>
    public static List<ScanPart> AllOf(BoardCircuit circuit) =>
        [.. circuit.Devices.GroupBy(device => device.Part, (_, taps) => new ScanPart([.. taps], circuit.Wiring))];

    /// <summary>Whether it has no BSDL file, and nothing shows which of its pins are the TAP's.</summary>
    public bool HasUnknownPins => Main is { Bsdl.IsAssumed: true, Pins.Count: 0 };

    public TapSignal Tdi => Signal("TDI", Main.Bsdl.Tap.Tdi);

    public TapSignal Tdo => Signal("TDO", Main.Bsdl.Tap.Tdo);

    public TapSignal Tck => Signal("TCK", Main.Bsdl.Tap.Tck);

    public TapSignal Tms => Signal("TMS", Main.Bsdl.Tap.Tms);

    public TapSignal Trst => Signal("TRST", Main.Bsdl.Tap.Trst);

    private ScanDevice Main => taps.FirstOrDefault(tap => tap.Pins.Count > 0) ?? taps[0];

    private TapSignal Signal(string name, string? port) =>
        new(
            name,
            Reference,
            port is null ? null : Main.Pins.GetValueOrDefault(port),
            wiring.PinOf(Main, port)?.Net,
            wiring.NodeOf(Main, port)
        );
}

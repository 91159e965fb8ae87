using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;

namespace ToolchainBridge.Scan.Chains;

/// <summary>The TAP of a part with no BSDL file, of which the user gave the instruction length alone.</summary>
internal sealed class AssumedTap(Part part, BoardWiring wiring, IReadOnlyList<ScanDevice> described)
{
    private static readonly TapPorts Ports = new("TDI", "TDO", "TMS", "TCK");
    private static readonly string[] Signals = [Ports.Tck, Ports.Tms, Ports.Tdi, Ports.Tdo];

    private readonly Dictionary<string, Pin> _found = [];

    /// <summary>
    /// It has only what IEEE 1149.1 asks of every TAP: all ones load BYPASS, and the instruction register captures 01.
    /// </summary>
    public ScanDevice Describe(int instructionLength)
    {
        var pins = FindPins();
        var bsdl = new BsdlDevice
        {
            File = "",
            IsAssumed = true,
            Entity = "TAP",
            Ports = Signals.ToDictionary(signal => signal, signal => signal == Ports.Tdo ? PortMode.Out : PortMode.In),
            PinMaps = [],
            Tap = Ports,
            InstructionLength = instructionLength,
            InstructionCapture = "01".PadLeft(instructionLength, 'X'),
            Opcodes = new Dictionary<string, IReadOnlyList<string>>
            {
                ["BYPASS"] = [new string('1', instructionLength)],
            },
            BoundaryLength = 0,
            Cells = [],
        };
        return new ScanDevice(part.Reference, bsdl, pins);
    }

    /// <summary>The number of each TAP pin; empty unless all four can be told.</summary>
    private Dictionary<string, string> FindPins()
    {
        Find((pin, signal) => TapNames.Says(pin.Function, signal));
        Find(MeetsDescribedTap);
        Find((pin, signal) => TapNames.NetSays(pin.Net, signal));
        if (_found.Count == Signals.Length - 1 && _found.TryGetValue(Ports.Tck, out var clock))
        {
            Find((pin, _) => Headers(pin).Intersect(Headers(clock)).Any());
        }

        return _found.Count == Signals.Length
            ? _found.ToDictionary(entry => entry.Key, entry => entry.Value.Number)
            : [];
    }

    /// <summary>Gives each signal that has no pin yet the one free pin that fits it, if there is just one.</summary>
    private void Find(Func<Pin, string, bool> fits)
    {
        foreach (var signal in Signals.Where(signal => !_found.ContainsKey(signal)))
        {
            var free = part.Pins.Where(pin => wiring.NodeOf(pin.Net) is { Supply: null } && !_found.ContainsValue(pin));
            if (free.Where(pin => fits(pin, signal)).ToList() is [var only])
            {
                _found[signal] = only;
            }
        }
    }

    private bool MeetsDescribedTap(Pin pin, string signal) =>
        described.Any(device => wiring.NodeOf(device, PortMetBy(signal, device.Bsdl.Tap)) == wiring.NodeOf(pin.Net));

    private static string PortMetBy(string signal, TapPorts neighbour) =>
        signal switch
        {
            "TDI" => neighbour.Tdo,
            "TDO" => neighbour.Tdi,
            "TCK" => neighbour.Tck,
            _ => neighbour.Tms,
        };

    private IEnumerable<string> Headers(Pin pin) =>
        wiring
            .NodeOf(pin.Net)!
            .Pins.Where(other => wiring.KindOf(other) == PartKind.Connector)
            .Select(other => other.Part);
}

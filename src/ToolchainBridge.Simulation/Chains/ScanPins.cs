using ToolchainBridge.Boards;
using ToolchainBridge.Bsdl;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan;
using ToolchainBridge.Simulation.Parts;
using ToolchainBridge.Simulation.Wires;

namespace ToolchainBridge.Simulation.Chains;

/// <summary>Connects one TAP's boundary register to the wires at its part's pins.</summary>
internal sealed class ScanPins
{
    private readonly Dictionary<string, Pin> _pins;
    private readonly List<(BoundaryCell[] Cells, OutputStage Output, bool IsInverted)> _outputs = [];

    public ScanPins(ScanDevice device, BoardParts parts, Network network)
    {
        var bsdl = device.Bsdl;
        var byNumber = parts[device.Part].Part.Pins.ToDictionary(pin => pin.Number);
        _pins = device
            .Pins.Where(pin => byNumber.ContainsKey(pin.Value))
            .ToDictionary(pin => pin.Key, pin => byNumber[pin.Value]);
        var negatives = bsdl.DifferentialPairs.ToLookup(pair => pair.Positive, pair => pair.Negative);
        Pads = new SimulatedWire?[bsdl.Cells.Count];
        foreach (
            var port in bsdl.Cells.Index().Where(cell => cell.Item.Port is not null).GroupBy(cell => cell.Item.Port!)
        )
        {
            var pin = PinOf(port.Key) ?? new Pin(device.Part, port.Key, null);
            var negative = negatives[port.Key].Select(PinOf).FirstOrDefault();
            port.ToList().ForEach(cell => Pads[cell.Index] = network[pin]);
            ConnectPort([.. port.Select(cell => cell.Item)], pin, negative, network);
        }

        // No test controls an output that has no cell, such as TDO.
        var served = bsdl
            .Cells.Select(cell => cell.Port)
            .Concat(bsdl.DifferentialPairs.Select(pair => pair.Negative))
            .ToHashSet();
        foreach (var (port, pin) in _pins.Where(pin => !served.Contains(pin.Key)))
        {
            if (
                bsdl.Ports.GetValueOrDefault(port) is PortMode.Out or PortMode.Buffer or PortMode.InOut
                || port == bsdl.Tap.Tdo
            )
            {
                network.AddOutput(pin, OutputKind.ThreeState).Drive(Signal.Unknown, Signal.Unknown);
            }
        }
    }

    /// <summary>The wire at the port of each of the BSDL file's cells, in their order.</summary>
    public SimulatedWire?[] Pads { get; }

    public Pin? PinOf(string port) => _pins.GetValueOrDefault(port);

    /// <summary>
    /// Sets the outputs as a TAP now has them. Outside the test modes the part's own logic may drive anything.
    /// </summary>
    public void Follow(VirtualTap tap)
    {
        foreach (var (cells, output, isInverted) in _outputs)
        {
            if (!tap.ControlsPins)
            {
                output.Drive(Signal.Unknown, Signal.Unknown);
            }
            else if (tap.Drive(cells) is { } level)
            {
                output.Drive(
                    new Signal(true, IsByTest: output.Kind != OutputKind.Fixed),
                    new Signal(level ^ isInverted, IsByTest: true)
                );
            }
            else
            {
                output.Drive(Signal.Low, Signal.Unknown);
            }
        }
    }

    private void ConnectPort(BoundaryCell[] cells, Pin pin, Pin? negative, Network network)
    {
        if (Array.Find(cells, cell => cell.DisableResult is DisableResult.Pull0 or DisableResult.Pull1) is { } pulled)
        {
            network
                .AddOutput(pin, OutputKind.WeakPull)
                .Drive(Signal.High, new Signal(pulled.DisableResult == DisableResult.Pull1));
        }

        if (negative is not null)
        {
            Terminations.Mark(pin, negative, network);
        }

        var drivers = Array.FindAll(cells, cell =>
            cell.Function is CellFunction.Output2 or CellFunction.Output3 or CellFunction.Bidir
        );
        if (drivers.Length == 0)
        {
            return;
        }

        var kind = drivers.Any(cell => cell.Control is null) ? OutputKind.Fixed : OutputKind.ThreeState;
        _outputs.Add((drivers, network.AddOutput(pin, kind), false));
        if (negative is not null)
        {
            _outputs.Add((drivers, network.AddOutput(negative, kind), true));
        }
    }
}

using ToolchainBridge.Boards;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit.Voltages;

/// <summary>The voltages of scan pins and of pull-ups, for the wires of a plug and the I/O standards of BIST.</summary>
public sealed class BoardVoltages(BoardWiring wiring)
{
    private readonly RailVoltages _rails = new(wiring);
    private readonly Dictionary<ScanDevice, DeviceVoltages> _devices = new(ReferenceEqualityComparer.Instance);

    /// <summary>Null when nothing shows it.</summary>
    public PinVoltage? Of(ScanDevice device, string port, Pin pin)
    {
        if (!_devices.TryGetValue(device, out var voltages))
        {
            _devices[device] = voltages = new DeviceVoltages(device, wiring, _rails);
        }

        return voltages.Of(port, pin);
    }

    /// <summary>
    /// A pull to a higher voltage than a pin's, which its own pin may tolerate where another does not; null when none.
    /// </summary>
    public static Pull? PullAbove(Node node, PinVoltage? voltage) =>
        node.Pulls.Find(pull => RailVoltages.StatedVolts(pull.Supply) > voltage?.Volts);
}

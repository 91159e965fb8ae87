using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan;

namespace ToolchainBridge.Circuit;

/// <summary>
/// The fixture notes that the scan planner writes and the BIST planner must recognise. BIST repeats a chain's notes but
/// leaves some of these out, so both planners take their text from here.
/// </summary>
public static class SharedFixtureNotes
{
    /// <summary>Asks the fixture to hold a compliance pin or TRST at a level.</summary>
    public static string HoldPin(BoardWiring wiring, ScanDevice device, string port, bool isHigh) =>
        $"Hold {DescribePin(wiring, device, port)} {Phrases.Level(isHigh)}.";

    /// <summary>A device's port, with its pin and net if it is wired.</summary>
    public static string DescribePin(BoardWiring wiring, ScanDevice device, string port)
    {
        var pin = wiring.PinOf(device, port);
        return pin?.Net is null ? $"{port} of {device.Part}" : $"{port} ({pin}, net {pin.Net})";
    }

    /// <summary>Asks for the plug of <c>scan.wires</c>; null when there is none.</summary>
    public static string? FitPlug(BoardCircuit circuit)
    {
        var wires = circuit.Settings.Wires;
        if (wires.Count == 0)
        {
            return null;
        }

        var pins = circuit.Parts.Board.Parts.SelectMany(part => part.Pins).ToLookup(pin => pin.ToString());
        var connectors = wires.SelectMany(ends => ends).Select(end => pins[end].First().Part);
        var count = Prose.Count(wires.Count, "wire");
        return $"Fit the plug on {Prose.List(connectors)} ({count}, listed under scan.wires). "
            + "While it is fitted, no FPGA design or firmware may drive those pins.";
    }
}

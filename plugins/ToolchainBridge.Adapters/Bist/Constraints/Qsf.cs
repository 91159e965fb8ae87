using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist.Constraints;

/// <summary>Assignments for Quartus, which takes its clocks from an SDC file beside them.</summary>
internal static class Qsf
{
    /// <summary>
    /// Quartus keeps these pins for configuration, and refuses a port on one, unless it is told otherwise.
    /// </summary>
    private static readonly string[] DualPurposePins =
    [
        "CYCLONEII_RESERVE_NCEO",
        "RESERVE_DATA0",
        "RESERVE_DATA1",
        "RESERVE_FLASH_NCE",
        "RESERVE_DCLK",
    ];

    public static IEnumerable<string> Lines(BistPart part, List<PlacedPort> ports, ControlPin clock)
    {
        yield return "# Add these assignments to a Quartus project that sets the family and the device.";
        yield return $"set_global_assignment -name TOP_LEVEL_ENTITY bist_top_{part.Identifier}";
        yield return $"set_global_assignment -name VERILOG_FILE bist_{part.Identifier}.v";
        yield return $"set_global_assignment -name SDC_FILE bist_{part.Identifier}.sdc";
        yield return "";
        yield return "# Unused pins float. Older families use the first assignment, and newer ones the second.";
        yield return "set_global_assignment -name RESERVE_ALL_UNUSED_PINS \"AS INPUT TRI-STATED\"";
        yield return "set_global_assignment -name RESERVE_ALL_UNUSED_PINS_WEAK_PULLUP \"AS INPUT TRI-STATED\"";
        foreach (var pin in DualPurposePins)
        {
            yield return $"set_global_assignment -name {pin}_AFTER_CONFIGURATION \"USE AS REGULAR IO\"";
        }

        yield return "";
        foreach (var port in ports)
        {
            yield return $"set_location_assignment PIN_{port.Site} -to {port.Name}";
            if (port.Standard is not null)
            {
                yield return $"set_instance_assignment -name IO_STANDARD \"{port.Standard}\" -to {port.Name}";
            }
        }

        if (clock.NeedsTermination)
        {
            yield return "";
            yield return "# The netlist shows no termination resistor on the clock.";
            yield return "# If the device has on-chip termination, uncomment the next line.";
            yield return "# set_instance_assignment -name INPUT_TERMINATION DIFFERENTIAL -to bist_clk";
        }
    }

    public static IEnumerable<string> Timing(double mhz) =>
        [SdcCommands.TestClock(mhz), "set_clock_groups -asynchronous -group bist_clk", "derive_clock_uncertainty"];
}

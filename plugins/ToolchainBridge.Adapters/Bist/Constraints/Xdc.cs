using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist.Constraints;

/// <summary>Constraints for Vivado.</summary>
internal static class Xdc
{
    /// <summary>The fastest TCK that the design is constrained for.</summary>
    private const double TckMhz = 30;

    private const string TckPin =
        "[get_pins -of_objects [get_cells -hierarchical -filter {REF_NAME == BSCANE2}] "
        + "-filter {REF_PIN_NAME == TCK}]";

    public static IEnumerable<string> Lines(BistPart part, List<PlacedPort> ports, ControlPin clock, double mhz)
    {
        yield return "# Let unused pins float. The default pull-downs could assert a chip select.";
        yield return "set_property BITSTREAM.CONFIG.UNUSEDPIN PULLNONE [current_design]";
        yield return "";
        foreach (var port in ports)
        {
            var standard = port.Standard is null ? "" : $" IOSTANDARD {port.Standard}";
            yield return $"set_property -dict {{PACKAGE_PIN {port.Site}{standard}}} [get_ports {port.Name}]";
        }

        yield return "";
        yield return SdcCommands.TestClock(mhz);
        if (clock.NeedsTermination)
        {
            // UG471: an LVDS input may lie in a bank of any voltage, but its termination works only at the standard's
            // own.
            yield return (clock.DifferentialStandard, clock.Volts) is ("LVDS_25", 2.5) or ("LVDS", 1.8)
                ? "set_property DIFF_TERM TRUE [get_ports bist_clk]"
                : "# The netlist shows no termination resistor on the clock, "
                    + "and this bank's voltage does not allow on-chip termination.";
        }

        if (clock.IsOrdinaryPin)
        {
            yield return "# The clock is not on a clock-capable pin. Check its skew against the other parts.";
            yield return "set_property CLOCK_DEDICATED_ROUTE FALSE [get_nets bist_clk_IBUF]";
        }

        if (part.Access == BistAccess.Bscane2)
        {
            yield return "# TCK is unrelated to the test clock, and the design crosses between them safely.";
            yield return SdcCommands.CreateClock("bist_tck", TckMhz, TckPin);
            yield return "set_clock_groups -asynchronous -group bist_clk -group bist_tck";
        }
    }
}

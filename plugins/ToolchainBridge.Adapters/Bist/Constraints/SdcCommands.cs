using static System.FormattableString;

namespace ToolchainBridge.Adapters.Bist.Constraints;

/// <summary>The timing commands that Vivado's XDC and Quartus's SDC files have in common.</summary>
internal static class SdcCommands
{
    public static string TestClock(double mhz) => CreateClock("bist_clk", mhz, "[get_ports bist_clk]");

    /// <param name="source">The Tcl expression for the port or pin that carries the clock.</param>
    public static string CreateClock(string name, double mhz, string source) =>
        Invariant($"create_clock -name {name} -period {1000 / mhz:0.000} {source}");
}

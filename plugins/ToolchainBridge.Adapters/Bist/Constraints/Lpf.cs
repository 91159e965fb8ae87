using ToolchainBridge.Bist;
using static System.FormattableString;

namespace ToolchainBridge.Adapters.Bist.Constraints;

/// <summary>Constraints for Diamond, in the part of the format that nextpnr reads too.</summary>
internal static class Lpf
{
    public static IEnumerable<string> Lines(List<PlacedPort> ports, ControlPin clock, double mhz)
    {
        yield return "# Unused pins are pulled down, and an LPF file cannot change that. The wired pins that";
        yield return "# BIST does not use are therefore declared as ports with no pull, so that they float.";
        yield return "BLOCK RESETPATHS;";
        yield return "BLOCK ASYNCPATHS;";
        yield return "";
        foreach (var port in ports)
        {
            var type = port.Standard is null ? "" : $" IO_TYPE={port.Standard}";
            var termination = port.Name == clock.Port && clock.NeedsTermination ? " DIFFRESISTOR=100" : "";
            yield return $"LOCATE COMP \"{port.Name}\" SITE \"{port.Site}\";";
            yield return $"IOBUF PORT \"{port.Name}\"{type} PULLMODE=NONE{termination};";
        }

        yield return "";
        yield return Invariant($"FREQUENCY PORT \"bist_clk\" {mhz:0.######} MHZ;");
    }
}

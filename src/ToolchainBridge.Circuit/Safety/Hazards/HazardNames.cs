using System.Text.RegularExpressions;
using ToolchainBridge.Circuit.Names;

namespace ToolchainBridge.Circuit.Safety.Hazards;

/// <summary>Tells the names of signals that reset, power or program something.</summary>
public static partial class HazardNames
{
    private const string ResetMeaning = "a reset";
    private const string SupplyMeaning = "a supply control";

    /// <summary>What the name looks like, as "a reset"; null when it looks harmless.</summary>
    public static string? Meaning(string name)
    {
        var words = string.Join(' ', SignalName.Words(name).Select(word => word.Text));
        return words switch
        {
            _ when Reset().IsMatch(words) => ResetMeaning,
            _ when Power().IsMatch(words) || SupplyNames.IsSupplySignal(name) => SupplyMeaning,
            _ when HighVoltage().IsMatch(words) => "a high-voltage control",
            _ when Load().IsMatch(words) => "the control of a relay, motor, transmitter or other load",
            _ when Watchdog().IsMatch(words) => "a watchdog signal",
            _ when Programming().IsMatch(words) => "a programming signal",
            _ when Strap().IsMatch(words) => "a strap",
            _ => null,
        };
    }

    public static bool IsReset(string name) => Meaning(name) == ResetMeaning;

    public static bool IsSupplyControl(string name) => Meaning(name) == SupplyMeaning;

    /// <summary>Whether a regulator's pin of this name switches it off.</summary>
    public static bool IsShutdown(string name) => Shutdown().IsMatch(SignalName.Unmarked(name).Text);

    [GeneratedRegex("SHUTDOWN|SHDN|^(SD|PD|RUN|INH|OFF|DIS|DISABLE)[0-9]?$")]
    private static partial Regex Shutdown();

    [GeneratedRegex(@"RESET|(?<!FI|BU)RST|\bN?(RES|POR|PORZ|MR|MCLR|XRES|RUN)[NB]?\b")]
    private static partial Regex Reset();

    [GeneratedRegex(
        @"PWR|POWER|(LDO|REG|PMIC|BUCK|DCDC) ?(EN|ON)|SHUTDOWN|SHDN|PDWR|PWDN"
            + @"|\bN?(PS ?ON|KILL|SLEEP|STANDBY|STBY|ON ?OFF|PDN|PGOOD|ADJ|VSEL[0-9]?|VID[0-9])N?\b"
    )]
    private static partial Regex Power();

    [GeneratedRegex(@"\bHV\b")]
    private static partial Regex HighVoltage();

    [GeneratedRegex(@"RELAY|MOTOR|HEATER|LASER|SOLENOID|VALVE|IGNIT|\bN?(PTT|RLY|PYRO|PA ?(EN|ON|BIAS))[0-9]?N?\b")]
    private static partial Regex Load();

    [GeneratedRegex(@"WATCH ?DOG|WDOG|\bN?(WD[IOT]|WD (EN|KICK))N?\b")]
    private static partial Regex Watchdog();

    [GeneratedRegex(
        @"PROG|CONFIG|JTAG|VPP|FUSE|\b(N?(INIT|C?DONE|ISP|ERASE)[NB]?|NSTATUS|[NJ]*(TCK|TMS|TDI|TDO)|SWDIO|SWCLK|UPDI)\b"
    )]
    private static partial Regex Programming();

    [GeneratedRegex(
        @"STRAP|BOOT ?(MODE|SEL|CFG)|\b(BOOT[0-9]|BOOT$|MSEL[0-9]?|CFGBVS|PUDC|HSWAP)"
            + @"|\b(MODE[0-9]?|TEST ?(EN|MODE))\b|^M[0-2]( [A-Z]+[0-9]+)?$"
    )]
    private static partial Regex Strap();
}

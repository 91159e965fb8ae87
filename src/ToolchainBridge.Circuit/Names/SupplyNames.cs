using System.Globalization;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Circuit.Names;

/// <summary>Recognises supplies by name: GND, +3V3, V1P8, VCCO_3V3, RAM_VREF.</summary>
public static partial class SupplyNames
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>
    /// What a net's name can tell of a supply: nothing if a tool made it up. SPICE, and OrCAD with it, calls the ground
    /// <c>0</c>, but a label 0 on a sheet is a signal.
    /// </summary>
    public static string OfNet(string net) =>
        net == "0" ? "GND"
        : SignalName.IsGenerated(net) ? ""
        : SignalName.Leaf(net);

    public static bool IsGround(string name) => Ground().IsMatch(name);

    public static bool IsRail(string name) => Rail().IsMatch(name);

    /// <summary>Whether a BSDL port feeds a bank of I/O pins.</summary>
    public static bool IsOutputRail(string port) => OutputRail().IsMatch(port);

    /// <summary>Whether a supply lies midway between the logic levels, for terminations to lead to.</summary>
    public static bool IsTermination(string net) => Termination().IsMatch(SignalName.Leaf(net));

    /// <summary>Whether a supply is named for a battery, or for staying on.</summary>
    public static bool IsBackup(string net) => Backup().IsMatch(SignalName.Leaf(net));

    /// <summary>A signal about a supply, such as 3V3_EN or VBUS_DET. A resistor to one is no pull.</summary>
    public static bool IsSupplySignal(string name) =>
        (IsGround(name) || IsRail(name) || Voltage().IsMatch(name)) && Signal().IsMatch(name);

    /// <summary>
    /// Whether a name shows a supply. A voltage at the end may only say which level a signal has, as in SCL_3V3.
    /// </summary>
    public static bool IsSupply(string name, bool hasCapacitor) =>
        !IsSupplySignal(name)
        && (
            IsGround(name)
            || IsRail(name)
            || Voltage().Match(name) is { Success: true } v && (v.Index <= 1 || hasCapacitor)
        );

    public static Supply Describe(string net, bool isGround)
    {
        var name = SignalName.Leaf(net);
        var voltage = Voltage().Match(name);
        double? volts = voltage.Success
            ? double.Parse(
                $"{voltage.Groups["whole"].Value}.{voltage.Groups["fraction"].Value}0",
                CultureInfo.InvariantCulture
            )
            : null;
        return new Supply(
            net,
            isGround,
            !isGround && !NoLogicLevel().IsMatch(name) && (volts is not null || IsRail(name)),
            volts
        );
    }

    [GeneratedRegex("(?<![A-Z0-9])([A-Z]{0,4}GND|[ADP]?VSS|GROUND|EARTH|(?<![.,])0V$)", AnyCase)]
    private static partial Regex Ground();

    [GeneratedRegex(
        @"^\+|(?<![A-Z0-9])([A-Z]?V(CC|DD|EE|BAT|BUS|TT|REF|TERM|CORE|SYS|AUX)|AREF|(VIN|VIO|VOUT)(?![A-Z0-9]))",
        AnyCase
    )]
    private static partial Regex Rail();

    [GeneratedRegex(
        @"(?<![0-9.])((?<whole>[0-9]{1,2})(V(?<fraction>[0-9]{0,2})|\.(?<fraction>[0-9]{1,2})V)"
            + @"|(?<![A-Z])V(?<whole>[0-9]{1,2})P(?<fraction>[0-9]{1,2}))",
        AnyCase
    )]
    private static partial Regex Voltage();

    [GeneratedRegex(
        "(?<![A-Z])N?(EN|ENA|ENB|ENABLE|DIS|ON|OFF|PG|PGOOD|GOOD|OK|FAULT|FLT|SENSE|SNS|DET|DETECT|SEL|CTRL|CTL|MON|FB|ADJ)N?(?![A-Z])",
        AnyCase
    )]
    private static partial Regex Signal();

    [GeneratedRegex("VTT|TERM|VREF", AnyCase)]
    private static partial Regex Termination();

    [GeneratedRegex("BAT|BACK|BKU?P|NVRAM|KEEP|RTC", AnyCase)]
    private static partial Regex Backup();

    [GeneratedRegex("^(VCCO|VCCIO|VDDIO|VDDQ)", AnyCase)]
    private static partial Regex OutputRail();

    [GeneratedRegex("^-|REF|VTT|TERM|VEE|BAT|CORE|INT|PLL|AUX", AnyCase)]
    private static partial Regex NoLogicLevel();
}

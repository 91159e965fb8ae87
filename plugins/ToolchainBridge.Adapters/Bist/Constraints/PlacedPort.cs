using ToolchainBridge.Bist;

namespace ToolchainBridge.Adapters.Bist.Constraints;

/// <summary>A port of <c>bist_top</c> on its pin.</summary>
/// <param name="Site">The pin's number, in letters and digits alone, so that it is one word in any script.</param>
/// <param name="Standard">
/// Its I/O standard; null for a pin that is neither driven nor read, in a bank of unknown supply.
/// </param>
internal sealed record PlacedPort(string Name, string Site, string? Standard)
{
    /// <summary>No tool knows this standard, so the build stops and does not fall back on a default voltage.</summary>
    public const string UnknownSupply = "UNKNOWN_SUPPLY";

    public static List<PlacedPort> AllOf(BistPart part)
    {
        var pins = part.Pins.ToLookup(pin => pin.Number);
        List<PlacedPort> ports = [];
        foreach (var (_, name, number) in Ports.OfTop(part).Where(port => port.Number is not null))
        {
            var standard = part.ControlPins.FirstOrDefault(pin => pin.Number == number || pin.NegativeNumber == number)
                is { } control
                ? StandardOf(part, control)
                : StandardOf(part, pins[number!].First());
            ports.Add(
                new PlacedPort(
                    name,
                    string.Concat(number!.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant(),
                    standard
                )
            );
        }

        return ports;
    }

    public static string? StandardOf(BistPart part, BistPin pin) =>
        ForSupply(part, pin.Volts) ?? (pin.Turn is null || part.Constraints is null ? null : UnknownSupply);

    public static string? StandardOf(BistPart part, ControlPin pin) =>
        part.Constraints is null ? null : pin.DifferentialStandard ?? ForSupply(part, pin.Volts) ?? UnknownSupply;

    private static string? ForSupply(BistPart part, double? volts) =>
        (part.Constraints, Math.Round(volts * 100 ?? 0)) switch
        {
            (ConstraintFormat.Xdc or ConstraintFormat.Lpf, 330 or 300) => "LVCMOS33",
            (ConstraintFormat.Xdc or ConstraintFormat.Lpf, 250) => "LVCMOS25",
            (ConstraintFormat.Xdc or ConstraintFormat.Lpf, 180) => "LVCMOS18",
            (ConstraintFormat.Xdc or ConstraintFormat.Lpf, 150) => "LVCMOS15",
            (ConstraintFormat.Xdc or ConstraintFormat.Lpf, 120) => "LVCMOS12",
            (ConstraintFormat.Xdc, 135) => "SSTL135",
            (ConstraintFormat.Lpf, 135) => "SSTL135_I",
            (ConstraintFormat.Qsf, 500) => "TTL",
            (ConstraintFormat.Qsf, 330) => "3.3-V LVTTL",
            (ConstraintFormat.Qsf, 300) => "3.0-V LVTTL",
            (ConstraintFormat.Qsf, 250) => "2.5 V",
            (ConstraintFormat.Qsf, 180) => "1.8 V",
            (ConstraintFormat.Qsf, 150) => "1.5 V",
            (ConstraintFormat.Qsf, 135) => "SSTL-135",
            (ConstraintFormat.Qsf, 120) => "1.2 V",
            _ => null,
        };
}

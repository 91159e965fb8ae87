using System.Globalization;
using ToolchainBridge.Circuit.Parts;

namespace ToolchainBridge.Simulation.Parts.Serial;

/// <summary>
/// The address of an I2C target. It tells how a strap is wired by watching it during the address byte.
/// </summary>
internal sealed class I2cAddress(PartPins pins)
{
    private static readonly string[] Wirings = ["GND", "VCC", "SDA", "SCL", "OPEN"];

    private readonly RoleInput[] _straps = pins.Inputs(Stem.Addr);

    /// <summary>For each strap, the wirings that fit all that has been seen since START.</summary>
    private List<string>[] _fitting = [];

    public void Restart() => _fitting = [.. _straps.Select(_ => Wirings.ToList())];

    public void Observe(bool? clock, bool? data)
    {
        foreach (var (strap, wirings) in _straps.Zip(_fitting))
        {
            var level = strap.Wire.Level;
            wirings.RemoveAll(wiring =>
                wiring switch
                {
                    "OPEN" => !strap.Wire.IsFloating || level is not null,
                    // Noise on a line is noise on a strap that is wired to it.
                    "SDA" => level != data,
                    "SCL" => level != clock,
                    _ => level != (wiring == "VCC"),
                }
            );
        }
    }

    /// <summary>Its seven bits, with noise where the model or a strap leaves doubt.</summary>
    public LogicWord Value()
    {
        var facts = pins.Part.Facts;
        if (facts.StrapAddresses is { } table)
        {
            var wiring = string.Join(' ', _fitting.Select(wirings => wirings.FirstOrDefault()));
            return Parse(
                table.FirstOrDefault(entry => entry.Key.Equals(wiring, StringComparison.OrdinalIgnoreCase)).Value
            );
        }

        var basis = Parse(facts.Address);
        var straps = _straps.Word();
        return straps.Noise == 0 && basis.Noise == 0 ? new LogicWord(basis.Value + straps.Value) : basis | straps;
    }

    private static LogicWord Parse(string? hex) =>
        ulong.TryParse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var address)
            ? new LogicWord(address)
            : LogicWord.Unknown;
}

using System.Globalization;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Wiring;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Serial;

/// <summary>Works out the address of a part on I2C or MDIO from the levels of its straps.</summary>
internal static class BusAddress
{
    private const int MostPhyAddress = 31;

    /// <summary>A strap with no resistor, for the parts that measure one.</summary>
    private const string Grounded = "GROUNDED";

    /// <summary>A part that tells an open strap from a pulled one may take a weaker pull for none.</summary>
    private const double MostStrapOhms = 10_000;

    public static int OfI2cPart(Harness harness)
    {
        var part = harness.Parts[0];
        var address = Declared(harness)
            ?? ByTable(harness)
            ?? Hex(part.Facts.Address) + Strapped(harness, Stem.Addr)
            ?? throw Unknown("its model gives no address");

        // The others are reserved, or act on a bare address: 30h to 37h set the write protection of SPD EEPROMs.
        return address is (>= 0x08 and < 0x30) or (> 0x37 and < 0x78)
            ? address
            : throw new UntestableException(
                "unsafe-address",
                $"sending its address, {address:X2}h, could change the state of other parts",
                "Strap it to an address from 08h to 2Fh, or from 38h to 77h."
            );
    }

    public static int OfPhy(Harness harness)
    {
        var address = Declared(harness)
            ?? (
                harness.Pins(Stem.Phyad).Count > 0
                    ? Strapped(harness, Stem.Phyad)
                    : throw Unknown("its model names no address straps")
            );
        return address <= MostPhyAddress ? address : throw Unknown("an MDIO address is at most 31");
    }

    private static int? Declared(Harness harness) =>
        harness.Chain.Settings.Addresses.TryGetValue(harness.Parts[0].Reference, out var digits) ? Hex(digits) : null;

    private static int? Hex(string? digits) =>
        int.TryParse(digits, NumberStyles.HexNumber, CultureInfo.InvariantCulture, out var value) ? value : null;

    private static int Strapped(Harness harness, Stem stem)
    {
        var address = 0;
        foreach (var strap in harness.Pins(stem))
        {
            var isHigh = Level(harness, strap) ?? throw Loose(strap);
            address += isHigh != strap.Role.IsLow ? 1 << strap.Role.Index : 0;
        }

        return address;
    }

    /// <summary>
    /// A PHY latches its straps in reset, while those pins are inputs, so there only their resistors count.
    /// </summary>
    private static bool? Level(Harness harness, RolePin strap) =>
        strap.Role.Stem == Stem.Phyad && harness.Chain.Wiring.NodeOf(strap.Pin.Net) is { Supply: null } node
            ? RestLevels.Of(node, harness.Chain.Wiring, [])
            : harness.RestingLevel(strap.Pin);

    private static int? ByTable(Harness harness)
    {
        if (harness.Parts[0].Facts.StrapAddresses is not { } table)
        {
            return null;
        }

        var wired = string.Join(' ', harness.Pins(Stem.Addr).Select(strap => WiringOf(harness, strap)));
        var address = table.GetValueOrDefault(wired)
            ?? table.GetValueOrDefault(wired.Replace(Grounded, "GND", StringComparison.Ordinal));
        return Hex(address) ?? throw Unknown($"its model gives no address for straps wired as {wired}");
    }

    private static string WiringOf(Harness harness, RolePin strap)
    {
        var wiring = harness.Chain.Wiring;
        if (!harness.IsWired(strap.Pin))
        {
            return "OPEN";
        }

        var node = wiring.NodeOf(strap.Pin.Net);
        if (
            harness
                .Pins(Stem.Sda)
                .Concat(harness.Pins(Stem.Scl))
                .FirstOrDefault(pin => wiring.NodeOf(pin.Pin.Net) == node) is
            { } line
        )
        {
            return line.Role.ToString();
        }

        return harness.RestingLevel(strap.Pin) switch
        {
            false when node!.TiedTo is not null => Grounded,
            { } isHigh when node!.TiedTo is not null || node.Pulls.TrueForAll(pull => pull.Ohms <= MostStrapOhms) =>
                isHigh ? "VCC" : "GND",
            _ => throw Loose(strap),
        };
    }

    private static UntestableException Loose(RolePin strap) =>
        Unknown($"the level of its strap {strap.Pin} is not certain");

    private static UntestableException Unknown(string cause) =>
        new("unknown-address", $"its address is not known: {cause}", "Give its address under scan.addresses.");
}

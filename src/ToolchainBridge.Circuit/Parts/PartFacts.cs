using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace ToolchainBridge.Circuit.Parts;

/// <summary>What a model's kind needs to know besides the pins.</summary>
public sealed record PartFacts
{
    [Description("What a gate computes from its inputs.")]
    public GateFunction? Function { get; init; }

    [Description(
        "Whether its outputs only pull low. For a level shifter, whether it works with pull-ups, as I2C needs."
    )]
    public bool? OpenDrain { get; init; }

    [Description("A transistor's polarity: n for NPN and N-channel, p for PNP and P-channel.")]
    public Polarity? Polarity { get; init; }

    [Description("A flash memory's maker and device codes, in hexadecimal.")]
    [RegularExpression("^([0-9A-Fa-f]{2}){1,8}$")]
    public string? JedecId { get; init; }

    [Description("Whether every SPI flash of the family answers the SFDP query.")]
    public bool? Sfdp { get; init; }

    [Description("Whether every parallel flash of the family answers the CFI query.")]
    public bool? Cfi { get; init; }

    [Description(
        "Whether a parallel flash ignores every write until it is sent JEDEC's unlock sequence, and has autoselect."
    )]
    public bool? Unlock { get; init; }

    [Description("Whether a DDR4 part has the connectivity test mode, with the outputs that the manual lists.")]
    public bool? ConnectivityTest { get; init; }

    [Description("The 7-bit I2C address with every strap low, in hexadecimal.")]
    [RegularExpression("^[0-7][0-9A-Fa-f]$")]
    public string? Address { get; init; }

    [Description("The I2C address for each wiring of the straps, ADDR0 first, such as \"GND SDA\": \"48\".")]
    public IReadOnlyDictionary<string, string>? StrapAddresses { get; init; }

    [Description("An Ethernet PHY's MDIO registers 2 and 3, in hexadecimal.")]
    [RegularExpression("^[0-9A-Fa-f]{8}$")]
    public string? PhyId { get; init; }

    /// <summary>These facts, with those of another model where they say nothing.</summary>
    internal PartFacts Over(PartFacts basis) =>
        new()
        {
            Function = Function ?? basis.Function,
            OpenDrain = OpenDrain ?? basis.OpenDrain,
            Polarity = Polarity ?? basis.Polarity,
            JedecId = JedecId ?? basis.JedecId,
            Sfdp = Sfdp ?? basis.Sfdp,
            Cfi = Cfi ?? basis.Cfi,
            Unlock = Unlock ?? basis.Unlock,
            ConnectivityTest = ConnectivityTest ?? basis.ConnectivityTest,
            Address = Address ?? basis.Address,
            StrapAddresses = StrapAddresses ?? basis.StrapAddresses,
            PhyId = PhyId ?? basis.PhyId,
        };
}

using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Scan.Tests.Parts.Access;

namespace ToolchainBridge.Scan.Tests.Parts.Memories;

/// <summary>The commands that make a parallel flash name itself, and what it then answers on its low byte.</summary>
internal sealed record NorQuery(
    IReadOnlyList<(int Address, int Value)> Commands,
    IReadOnlyList<(int Address, int Value)> Answers
)
{
    /// <summary>JEDEC JESD68: any maker's part answers "QRY", so a second source passes too.</summary>
    private static readonly NorQuery Cfi = new([(0x55, 0x98)], [(0x10, 'Q'), (0x11, 'R'), (0x12, 'Y')]);

    /// <summary>SST decodes 15 bits of these addresses, and AMD their lowest 11.</summary>
    private static readonly (int, int)[] Autoselect = [(0x5555, 0xAA), (0x2AAA, 0x55), (0x5555, 0x90)];

    /// <exception cref="UntestableException">The parts have no query that is safe and known.</exception>
    public static NorQuery For(IReadOnlyList<RecognisedPart> parts)
    {
        // Parts of eight bits differ in the address at which they take the CFI command.
        if (parts.All(part => part.Facts.Cfi == true && part.Pins(Stem.D).Count >= 16))
        {
            return Cfi;
        }

        var id = parts
            .Select(part => part.Facts is { Unlock: true, JedecId.Length: 4 } facts ? facts.JedecId : null)
            .Distinct()
            .ToList();
        return id is [{ } shared] && parts.All(part => part.Pins(Stem.D).Count == 8)
            ? new NorQuery(
                Autoselect,
                [.. Convert.FromHexString(shared).Select((code, address) => (address, (int)code))]
            )
            : throw new UntestableException(
                "no-query",
                "its contents are not known, and its model gives no query that is safe to send",
                "If it is a NOR flash, give its model the fact \"cfi\", or \"unlock\" and \"jedecId\"."
            );
    }

    /// <summary>
    /// Whether the query needs an address line high at some time. It needs the others low, which they may be tied.
    /// </summary>
    public bool Moves(int addressBit) =>
        Commands.Concat(Answers).Any(cycle => ((cycle.Address >> addressBit) & 1) == 1);
}

namespace ToolchainBridge.Simulation.Parts.Memories;

/// <summary>The mode register of an SDR SDRAM.</summary>
/// <param name="BurstLength">Null for a full page, which runs until it is stopped.</param>
internal sealed record SdramMode(ulong? BurstLength, bool IsInterleaved, int CasLatency, bool WritesSingly)
{
    private const ulong FullPage = 7;

    /// <summary>A7, A8 and all from A10 up must be 0.</summary>
    private const ulong DefinedBits = 0x27F;

    /// <summary>Null for a value that is reserved, or that only some parts take, such as a CAS latency of 1.</summary>
    public static SdramMode? Parse(LogicWord address)
    {
        if (address.Certain is not { } bits || (bits & ~DefinedBits) != 0)
        {
            return null;
        }

        var length = bits & 7;
        var isInterleaved = address[3] == true;
        var latency = (int)(bits >> 4) & 7;
        return latency is 2 or 3 && (length <= 3 || (length == FullPage && !isInterleaved))
            ? new SdramMode(length == FullPage ? null : 1UL << (int)length, isInterleaved, latency, address[9] == true)
            : null;
    }

    public bool IsLast(ulong beat, bool isWrite) => beat + 1 == BurstLength || (isWrite && WritesSingly);

    /// <summary>The cell of one beat. A burst wraps round within a block of its own length.</summary>
    public LogicWord Cell(LogicWord start, ulong beat, ulong columnMask)
    {
        var block = (BurstLength - 1) ?? columnMask;
        var offset = (start & block).Certain is { } first
            ? new LogicWord(IsInterleaved ? first ^ beat : first + beat)
            : LogicWord.Unknown;
        return (start & ~block) | (offset & block);
    }
}

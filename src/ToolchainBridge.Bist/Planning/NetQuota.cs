namespace ToolchainBridge.Bist.Planning;

/// <summary>
/// The most nets that a part which is short of flip-flops may drive and read, and the padding of its MISR.
/// </summary>
internal sealed record NetQuota(int Drives, int Reads, int SignatureBits)
{
    private const int LeastSignatureBits = 8;

    /// <summary>A driver takes two flip-flops, and past the MISR's padding a reader takes one.</summary>
    private const int FlipFlopsOfDriver = 2;

    /// <summary>
    /// The next smaller quota for a part that does not fit; null when it does, or has nothing left to give up. Its
    /// drivers go first, since another part can often drive those nets for it to read. Then its MISR loses padding, and
    /// last its readers go.
    /// </summary>
    public NetQuota? Below(BistPart part)
    {
        var excess = part.Fit?.FlipFlops is { } available ? part.FlipFlops - available : 0;
        if (excess <= 0)
        {
            return null;
        }

        var drives = Math.Min(part.Pins.Count(pin => pin.Role == PinRole.Drive), Drives);
        var reads = Math.Min(part.Pins.Count(pin => pin.Role == PinRole.Receive), Reads);
        if (drives > 0)
        {
            return this with { Drives = Math.Max(0, drives - Math.Max(1, excess / FlipFlopsOfDriver)) };
        }

        if (reads > 0 && SignatureBits > LeastSignatureBits)
        {
            return this with
            {
                Drives = 0,
                SignatureBits = Math.Max(LeastSignatureBits, SignatureBits - ((excess + 1) / 2)),
            };
        }

        return reads > 0 ? this with { Drives = 0, Reads = Math.Max(0, reads - excess) } : null;
    }
}

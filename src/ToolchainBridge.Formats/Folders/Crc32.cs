namespace ToolchainBridge.Formats.Folders;

/// <summary>The checksum of zip entries, which ZipArchive reports but does not check.</summary>
internal static class Crc32
{
    private const uint Polynomial = 0xEDB88320;

    private static readonly uint[] Table =
    [
        .. Enumerable
            .Range(0, 256)
            .Select(start => Enumerable.Range(0, 8).Aggregate((uint)start, (crc, _) => (crc >> 1) ^ ((crc & 1) * Polynomial))),
    ];

    public static uint Of(ReadOnlySpan<byte> bytes)
    {
        var crc = uint.MaxValue;
        foreach (var next in bytes)
        {
            crc = Table[(byte)(crc ^ next)] ^ (crc >> 8);
        }

        return ~crc;
    }
}

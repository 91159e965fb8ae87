namespace ToolchainBridge.Storage;

/// <summary>A file as a manifest lists it.</summary>
internal sealed record FileHash(string Path, string Sha256)
{
    public static FileHash Of(string path, ReadOnlyMemory<byte> content) => new(path, Storage.Sha256.Of(content.Span));

    /// <summary>One hash of the names and contents of a set of files, whatever their order.</summary>
    public static string Digest(IEnumerable<FileHash> files) =>
        Storage.Sha256.OfAll(
            files
                .OrderBy(file => file.Path, StringComparer.Ordinal)
                .SelectMany(file => new[] { file.Path, file.Sha256 })
        );
}

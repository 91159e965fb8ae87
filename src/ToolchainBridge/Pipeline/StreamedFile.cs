using System.IO.Abstractions;
using System.Security.Cryptography;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// An input that may be too large to hold, such as a VCD dump. Each reading is checked against the snapshot's hash.
/// </summary>
internal sealed class StreamedFile
{
    private readonly IFileInfo _file;

    public StreamedFile(IFileInfo file, string path, CancellationToken cancellation)
    {
        _file = file;
        Length = file.Length;
        if (Length > 0)
        {
            InputFile.RequireNoWriter(file.FileSystem, file.FullName);
        }

        Hash = new FileHash(path, Pass(_ => 0, cancellation).Sha256);
    }

    /// <summary>Its path as the settings give it.</summary>
    public string Path => Hash.Path;

    public long Length { get; }

    public FileHash Hash { get; }

    /// <summary>
    /// Gives <paramref name="read"/> the content as a forward-only stream, of which it may read as much as it likes.
    /// </summary>
    /// <exception cref="IOException">The file has changed since the snapshot.</exception>
    public T Read<T>(Func<Stream, T> read, CancellationToken cancellation)
    {
        var (result, sha256) = Pass(read, cancellation);
        return sha256 == Hash.Sha256 ? result : throw new IOException($"'{_file.FullName}' changed while it was read.");
    }

    private (T Result, string Sha256) Pass<T>(Func<Stream, T> read, CancellationToken cancellation)
    {
        using var source = Length == 0 ? Stream.Null : InputFile.Open(_file.FileSystem, _file.FullName);
        using var hash = SHA256.Create();
        using var hashing = new CryptoStream(source, hash, CryptoStreamMode.Read);

        // The reader may close its stream, and the rest must still be hashed.
        using var view = System
            .IO.Pipelines.PipeReader.Create(hashing, new(bufferSize: 1 << 16, leaveOpen: true))
            .AsStream();
        var result = read(view);
        var rest = new byte[1 << 16];
        while (hashing.Read(rest) > 0)
        {
            cancellation.ThrowIfCancellationRequested();
        }

        return (result, Convert.ToHexStringLower(hash.Hash!));
    }
}

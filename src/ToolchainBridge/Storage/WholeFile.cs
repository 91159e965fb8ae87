using System.IO.Abstractions;

namespace ToolchainBridge.Storage;

internal static class WholeFile
{
    /// <summary>
    /// Replaces a file so that a reader sees the old one or the new. Its folder is created if it is missing.
    /// </summary>
    /// <param name="mustLast">Whether it must outlast a power cut.</param>
    public static void Replace(IFileSystem files, string path, ReadOnlySpan<byte> content, bool mustLast = false)
    {
        var folder = files.Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        using (var stream = files.FileStream.New(path + ".new", FileMode.Create, FileAccess.Write, FileShare.None))
        {
            stream.Write(content);
            stream.Flush(flushToDisk: mustLast);
        }

        files.File.Move(path + ".new", path, overwrite: true);
        if (mustLast)
        {
            UnixFiles.FlushFolder(folder.FullName);
        }
    }
}

using System.IO.Abstractions;

namespace ToolchainBridge.Storage;

/// <summary>
/// Opens a designer's file so that their next save cannot fail for it. Its stamp shows a change during the reading.
/// </summary>
internal static class InputFile
{
    public static Stream Open(IFileSystem files, string path) => Open(files, path, FileShare.ReadWrite);

    /// <summary>
    /// Windows gives a copy its full size from the start, so only the writer's open handle shows that it is not whole.
    /// Writers are kept out for the instant that it takes to ask.
    /// </summary>
    /// <exception cref="IOException">On Windows, someone has it open for writing.</exception>
    public static void RequireNoWriter(IFileSystem files, string path) => Open(files, path, FileShare.Read).Dispose();

    private static FileSystemStream Open(IFileSystem files, string path, FileShare share) =>
        files.FileStream.New(path, FileMode.Open, FileAccess.Read, share | FileShare.Delete, bufferSize: 0);
}

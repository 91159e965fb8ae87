using ToolchainBridge.Designs;
using ToolchainBridge.Findings;

namespace ToolchainBridge.Formats;

/// <summary>Reads the files of a design's folder into one board and its BSDL devices.</summary>
public static class DesignReader
{
    /// <summary>How much of a file's start <see cref="CanMatter"/> needs.</summary>
    public const int HeadLength = 16 << 10;

    /// <summary>Whether a file is a backup, autosave, lock or the like, which is never read.</summary>
    public static bool IsIgnored(string relativePath) => relativePath.Split('/').Any(name => name.StartsWith('.'));

    /// <summary>Whether <see cref="Read"/> could use or refuse a file, judged by its name and first <see cref="HeadLength"/> bytes.</summary>
    public static bool CanMatter(string relativePath, ReadOnlySpan<byte> head) => !IsIgnored(relativePath) && !head.Contains((byte)0);

    /// <summary>Reads a design.</summary>
    public static Design Read(
        IReadOnlyList<DesignFile> files, IReadOnlyList<DesignFile> libraryFiles, InputSettings settings, CancellationToken cancellation = default) =>
        throw new InputException(new Finding(Severity.Error, "input.no-export", "The design holds no export that can be read."));
}

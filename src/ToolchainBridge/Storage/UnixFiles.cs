using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace ToolchainBridge.Storage;

/// <summary>The two things that .NET cannot do to files on Linux and macOS, and need not do on Windows.</summary>
internal static class UnixFiles
{
    private const int ReadOnly = 0;
    private const int SharedLock = 1;
    private const int ExclusiveLock = 2;
    private const int NoWaiting = 4;

    private static int WouldBlock => OperatingSystem.IsLinux() ? 11 : 35;

    /// <summary>
    /// Writes a folder's entries to the disk, without which a power cut may undo one rename and keep a later one (see
    /// fsync(2)). Some shares cannot do it, so a failure is passed over.
    /// </summary>
    public static void FlushFolder(string path)
    {
        if (
            !OperatingSystem.IsWindows()
            && Open(Encoding.UTF8.GetBytes(path + "\0"), ReadOnly) is >= 0 and var descriptor
        )
        {
            using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
            _ = Fsync(descriptor);
        }
    }

    /// <summary>
    /// Opens a file and locks it until it is closed. The program turns off the locks that .NET would take by itself.
    /// </summary>
    /// <exception cref="IOException">It is missing, or someone else holds a lock that rules this one out.</exception>
    public static FileStream OpenLocked(string path, bool isExclusive)
    {
        var file = isExclusive
            ? new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None)
            : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        var kind = (isExclusive ? ExclusiveLock : SharedLock) | NoWaiting;
        if (
            !OperatingSystem.IsWindows()
            && Flock((int)file.SafeFileHandle.DangerousGetHandle(), kind) != 0
            && Marshal.GetLastPInvokeError() == WouldBlock
        )
        {
            file.Dispose();
            throw new IOException($"'{path}' is locked.");
        }

        return file;
    }

    [DllImport("libc", EntryPoint = "open")]
    private static extern int Open(byte[] path, int flags);

    [DllImport("libc", EntryPoint = "fsync")]
    private static extern int Fsync(int descriptor);

    [DllImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static extern int Flock(int descriptor, int operation);
}

using System.IO.Abstractions;
using System.Reflection;

namespace ToolchainBridge.Tests.Service;

/// <summary>
/// A file system that calls a hook before each operation, writes to a stream included. The hook may look, wait or
/// throw.
/// </summary>
public class Intercepted : DispatchProxy
{
    private static readonly Type[] Wrapped =
    [
        typeof(IFile),
        typeof(IDirectory),
        typeof(IPath),
        typeof(IFileStreamFactory),
        typeof(IFileInfoFactory),
        typeof(IDirectoryInfoFactory),
        typeof(IFileInfo),
        typeof(IDirectoryInfo),
    ];

    private object _inner;
    private Action<string> _before;

    /// <param name="before">Is given the operation and its first path, such as <c>Move /a/b</c>.</param>
    public static IFileSystem Around(IFileSystem files, Action<string> before) =>
        (IFileSystem)Wrap(typeof(IFileSystem), files, before);

    protected override object Invoke(MethodInfo targetMethod, object[] args)
    {
        if (!targetMethod.IsSpecialName && _inner is not (IFileInfoFactory or IDirectoryInfoFactory))
        {
            _before(
                $"{targetMethod.Name} {(_inner as IFileSystemInfo)?.FullName ?? args.OfType<string>().FirstOrDefault()}"
            );
        }

        var result = targetMethod.Invoke(_inner, BindingFlags.DoNotWrapExceptions, null, args, null);
        return result switch
        {
            FileSystemStream { CanWrite: true } stream => new HookedStream(stream, _before),
            not null when Wrapped.Contains(targetMethod.ReturnType) => Wrap(targetMethod.ReturnType, result, _before),
            _ => result,
        };
    }

    private static Intercepted Wrap(Type face, object inner, Action<string> before)
    {
        var proxy = (Intercepted)Create(face, typeof(Intercepted));
        (proxy._inner, proxy._before) = (inner, before);
        return proxy;
    }

    private sealed class HookedStream(FileSystemStream inner, Action<string> before)
        : FileSystemStream(inner, inner.Name, isAsync: false)
    {
        public override void Write(ReadOnlySpan<byte> buffer)
        {
            base.Write(buffer[..(buffer.Length / 2)]);
            inner.Flush();
            before($"Write {Name}");
            base.Write(buffer[(buffer.Length / 2)..]);
        }

        public override void Flush(bool flushToDisk)
        {
            before($"Flush {Name}");
            inner.Flush();
        }
    }
}

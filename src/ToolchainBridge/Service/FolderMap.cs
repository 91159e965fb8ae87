using System.IO.Abstractions;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Service;

/// <summary>How a config's folders lie in one another, once links are followed.</summary>
internal sealed class FolderMap
{
    private static readonly TimeSpan ShareTimeout = TimeSpan.FromSeconds(3);

    private readonly Dictionary<string, string> _real;
    private readonly List<string> _watched;
    private readonly List<string> _written;

    /// <param name="others">Folders that are only read, and must not be delivered into.</param>
    public FolderMap(
        IFileSystem files,
        IEnumerable<string> watched,
        IEnumerable<string> written,
        IEnumerable<string?> others
    )
    {
        _watched = [.. watched];
        _written = [.. written];

        // A share that is down may not answer for minutes, and must not keep the service from starting. It is taken as
        // written.
        var looks = _watched
            .Concat(_written)
            .Concat(others.OfType<string>())
            .Distinct()
            .ToDictionary(folder => folder, folder => OwnThread.Run(() => files.Real(folder)));
        Task.WaitAny([Task.WhenAll(looks.Values)], ShareTimeout);
        _real = looks.ToDictionary(
            look => look.Key,
            look => look.Value.IsCompletedSuccessfully ? look.Value.Result : look.Key
        );
    }

    public string Real(string folder) => _real[folder];

    public bool IsWatched(string folder) => _watched.Select(Real).Contains(Real(folder), Paths.Comparer);

    public ListingLimits LimitsOf(string watched) =>
        new(
            ConfinesLinks: true,
            [.. Below(watched, _written.Select(Real)).Select(path => Path.Join(watched, path)).Distinct()]
        );

    /// <summary>The folders directly inside a destination that are, or hold, one of the config's own.</summary>
    public IReadOnlyList<string> NamesInUseIn(string destination) =>
        [.. Below(destination, _real.Values).Select(path => path.Split(Path.DirectorySeparatorChar)[0]).Distinct()];

    private IEnumerable<string> Below(string folder, IEnumerable<string> realPaths) =>
        realPaths
            .Where(path => path.Length > Real(folder).Length && Paths.IsWithin(path, Real(folder)))
            .Select(path => Path.GetRelativePath(Real(folder), path));
}

using System.Text;
using System.Text.RegularExpressions;

namespace ToolchainBridge.Adapters;

/// <summary>
/// The file names of one destination. Each must be valid and stay inside the destination on both Windows and Linux,
/// since a share may be on either.
/// </summary>
internal sealed partial class OutputNames
{
    private const int MostFiles = 100_000;
    private const int LongestSegment = 200;

    private readonly HashSet<string> _files = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> _folders = new(StringComparer.OrdinalIgnoreCase);

    /// <returns>What is wrong with the name; null when it was free and is now taken.</returns>
    public string? Claim(string? name)
    {
        var segments = (name ?? "").Split('/');
        if (segments.Select(FaultOf).FirstOrDefault(fault => fault is not null) is { } fault)
        {
            return fault;
        }

        var folders = Enumerable
            .Range(1, segments.Length - 1)
            .Select(count => string.Join('/', segments[..count]))
            .ToList();
        if (_folders.Contains(name!) || folders.Any(_files.Contains) || !_files.Add(name!))
        {
            return "another file or folder has that name, when case is ignored";
        }

        _folders.UnionWith(folders);
        return _files.Count > MostFiles ? $"there are more than {MostFiles} files" : null;
    }

    private static string? FaultOf(string segment) =>
        segment switch
        {
            "" or "." or ".." => "the name is not a relative path inside the destination",
            _ when Encoding.UTF8.GetByteCount(segment) > LongestSegment => "the name is too long",
            _ when NotOnWindows().IsMatch(segment) => "Windows does not allow that name",
            _ => null,
        };

    [GeneratedRegex(
        @"[\p{Cc}<>:""\\|?*]|[. ]\z|\A(CON|PRN|AUX|NUL|(COM|LPT)[0-9¹²³]) *(\.|\z)",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NotOnWindows();
}

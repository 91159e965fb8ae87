using ToolchainBridge.Boards;

namespace ToolchainBridge.Bist.Planning;

/// <summary>Finds the net that a user means: the one of that name, or else the only one of nearly that name.</summary>
internal sealed class NetNames(Board board)
{
    private readonly HashSet<string> _exact = [.. board.Nets.Select(net => net.Name)];
    private readonly ILookup<string, string> _loose = board.Nets.Select(net => net.Name).ToLookup(Simplify);

    public string? Find(string name) =>
        _exact.Contains(name) ? name
        : _loose[Simplify(name)].ToList() is [var only] ? only
        : null;

    /// <summary>Makes <c>/cpu/DATA3</c> and <c>data[3]</c> the same.</summary>
    private static string Simplify(string name) =>
        string.Concat(name[(name.LastIndexOf('/') + 1)..].Replace("{slash}", "").Where(char.IsLetterOrDigit)).ToUpperInvariant();
}

using System.IO.Enumeration;
using ToolchainBridge.Boards;
using ToolchainBridge.Scan.Settings;

namespace ToolchainBridge.Scan.Nets;

/// <summary>The <c>scan.parts</c> setting: an exact name beats a pattern, and a longer pattern a shorter one.</summary>
internal sealed class PartRoles(IReadOnlyDictionary<string, PartRole> roles)
{
    private readonly KeyValuePair<string, PartRole>[] _patterns =
    [
        .. roles
            .Where(entry => IsPattern(entry.Key))
            .OrderByDescending(entry => entry.Key.Count(c => c != '*'))
            .ThenBy(entry => entry.Key, StringComparer.Ordinal),
    ];

    public static bool IsPattern(string name) => name.AsSpan().ContainsAny('*', '?');

    public static bool Matches(string pattern, string part) => FileSystemName.MatchesSimpleExpression(pattern, part, ignoreCase: false);

    public bool IsQuiet(string part) => Of(part) == PartRole.Quiet;

    /// <summary>Whether the user spoke of this very part, which overrules what the wiring suggests.</summary>
    public bool IsQuietByName(string part) => roles.TryGetValue(part, out var role) && role == PartRole.Quiet;

    /// <summary>Patterns never affect a scan device.</summary>
    public bool IsFitted(Part part, bool isScanDevice) =>
        (isScanDevice && !roles.ContainsKey(part.Reference) ? null : Of(part.Reference)) switch
        {
            PartRole.Unfitted => false,
            PartRole.Fitted => true,
            _ => !part.IsDnp && !IsLeftOffByValue(part),
        };

    private static bool IsLeftOffByValue(Part part) =>
        PartKinds.Of(part) is PartKind.Resistor or PartKind.Capacitor
        && PartKinds.SaysUnfitted(part.Value)
        && !part.Value.Any(char.IsAsciiDigit);

    private PartRole? Of(string part) =>
        roles.TryGetValue(part, out var role)
            ? role
            : _patterns.Where(entry => Matches(entry.Key, part)).Select(entry => (PartRole?)entry.Value).FirstOrDefault();
}

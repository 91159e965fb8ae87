using System.IO.Enumeration;

namespace ToolchainBridge.Circuit.Settings;

/// <summary>References in settings that hold * or ?.</summary>
public static class Wildcards
{
    public static bool IsPattern(string name) => name.AsSpan().ContainsAny('*', '?');

    public static bool Matches(string pattern, string part) =>
        FileSystemName.MatchesSimpleExpression(pattern, part, ignoreCase: false);
}

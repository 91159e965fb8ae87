namespace ToolchainBridge.Circuit.Names;

/// <summary>Pieces of the sentences in findings.</summary>
public static class Phrases
{
    public static string Level(bool isHigh) => isHigh ? "high" : "low";

    /// <summary>A setting as the user would write it: <c>"U7": "quiet" under scan.parts</c>.</summary>
    public static string Setting(string section, string name, string value) =>
        $"\"{name}\": \"{value}\" under scan.{section}";
}

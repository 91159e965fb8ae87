using System.CommandLine;

namespace ToolchainBridge.Commands;

/// <summary>The argument that names one of the service's designs.</summary>
internal static class DesignNameArgument
{
    public static Argument<string> Create() => new("design") { Description = "The name of the design's folder." };

    /// <summary>A path to the design's folder, as a shell completes it, is accepted too.</summary>
    public static string Read(ParseResult parsed, Argument<string> argument) =>
        Path.GetFileName(Path.TrimEndingDirectorySeparator(parsed.GetRequiredValue(argument)));
}

using ToolchainBridge.Readers;

namespace ToolchainBridge.Formats;

/// <summary>What was read from one file, archive or folder.</summary>
public sealed class Export(string format, string description) : ExportContent(description)
{
    /// <summary>
    /// The name of its format, or <c>zip</c>, <c>tar</c> or <c>folder</c> where it holds several exports.
    /// </summary>
    public string Format => format;
}

using System.IO.Abstractions;

namespace ToolchainBridge.Commands;

/// <summary>
/// All that a command touches outside itself. Results go to <paramref name="Out"/>; findings and progress to
/// <paramref name="Error"/>.
/// </summary>
internal sealed record CommandContext(IFileSystem Files, TimeProvider Clock, TextWriter Out, TextWriter Error)
{
    /// <summary>Reads a person's answer to a question; null when no one is there to ask.</summary>
    public Func<string?>? ReadAnswer { get; init; }
}

namespace ToolchainBridge.Status;

/// <param name="Revision">The last that is known to have arrived.</param>
/// <param name="Message">What is wrong; null when nothing is.</param>
internal sealed record DestinationStatus(
    string Folder,
    string Adapters,
    WorkState State,
    string? Revision = null,
    string? Message = null
)
{
    /// <summary>The revision that waits for release; null when none does.</summary>
    public string? Waiting { get; init; }

    /// <summary>What is worth knowing although nothing is wrong.</summary>
    public string? Notice { get; init; }
}

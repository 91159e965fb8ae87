namespace ToolchainBridge.History;

/// <summary>
/// One use of <c>tbridge release</c> on one destination. The property names are the fields of <c>history --json</c>.
/// </summary>
/// <param name="Replaced">The revision that the destination had; null when it had none.</param>
/// <param name="User">The account that ran the command.</param>
internal sealed record HistoryRelease(
    DateTimeOffset Time,
    string Destination,
    string Revision,
    string? Replaced,
    string User,
    string? Note
);

using ToolchainBridge.Storage;

namespace ToolchainBridge.History;

/// <summary>One run as <c>history</c> shows it. The property names are the fields of <c>--json</c>.</summary>
/// <param name="Program">The version of the program.</param>
/// <param name="Error">Why it gave no results; null when it did.</param>
/// <param name="Joints">Null, like the next two, when it failed or the release that ran it did not record them.</param>
/// <param name="Changes">Since the last run that gave results; null for the first, and for one that failed.</param>
internal sealed record HistoryRun(
    DateTimeOffset Time,
    string Folder,
    string Program,
    IReadOnlyList<FileHash> Inputs,
    string? Error,
    int? Joints,
    int? ProvedJoints,
    int? ShortsByScan,
    int? Nets,
    int? Covered,
    Changes? Changes,
    IReadOnlyList<HistoryRun.Delivery> Deliveries
)
{
    /// <summary>A revision that arrived, or why none did.</summary>
    internal sealed record Delivery(
        DateTimeOffset Time,
        string Destination,
        string Adapters,
        string? Revision,
        string? Error
    );
}

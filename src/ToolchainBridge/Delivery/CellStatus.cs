namespace ToolchainBridge.Delivery;

/// <summary><c>status.json</c>: whether a cell may use a design's files.</summary>
/// <param name="Heartbeat">When the service last confirmed this status. Null if release 0.1.0 wrote it.</param>
internal sealed record CellStatus(int Version, CellState State, string Message, DateTimeOffset? Heartbeat = null)
{
    public const string FileName = "status.json";

    /// <summary>How often a running service checks each delivery and renews its heartbeat.</summary>
    public static readonly TimeSpan Interval = TimeSpan.FromMinutes(1);
}

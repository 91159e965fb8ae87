using ToolchainBridge.Delivery;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Watching;

/// <summary>A folder of designs, and where their results go.</summary>
/// <param name="Folder">Its full path.</param>
/// <param name="Fence">Keeps scans out of the destinations and state that lie inside it.</param>
internal sealed record WatchedFolder(string Folder, Fence Fence, IReadOnlyList<Destination> Destinations);

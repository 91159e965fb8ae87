namespace ToolchainBridge.Delivery;

/// <summary>
/// Notes in the state folder what was last delivered for one design to one destination, so that unchanged content is not generated
/// again, even after a restart. It is believed only once the destination is seen to hold that delivery. Losing it costs only time.
/// </summary>
/// <param name="Recipe">A hash of the inputs, the program and the adapters with their options.</param>
internal sealed record Receipt(int Version, string Recipe, Manifest Manifest);

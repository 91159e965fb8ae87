namespace ToolchainBridge.Delivery;

/// <summary>
/// Notes in the state folder what one design last gave one destination, so that unchanged content is not generated
/// again, even after a restart. Losing it costs only time.
/// </summary>
/// <param name="Recipe">A hash of the inputs, the program and the adapters with their options.</param>
internal sealed record Receipt(int Version, string Recipe, Manifest Manifest);

namespace ToolchainBridge.Delivery;

/// <summary>A person's approval of one result for one destination.</summary>
/// <param name="Design">The full path of the design's folder.</param>
/// <param name="Result">The <see cref="Manifest.Id"/> of the result that they were shown.</param>
/// <param name="Replaces">The revision that it was compared with; null when the destination had none.</param>
internal sealed record ReleaseRequest(
    int Version,
    string Design,
    string Destination,
    string Result,
    string User,
    string? Replaces = null,
    string? Note = null
);

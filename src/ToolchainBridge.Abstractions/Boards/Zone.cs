namespace ToolchainBridge.Boards;

/// <summary>One island of filled copper.</summary>
/// <param name="Net">The name of its net; null when it is on none.</param>
/// <param name="Layer">Its place in <see cref="BoardCopper.Layers"/>.</param>
/// <param name="Outline">
/// The corners of its outer edge, with arcs flattened. The edge may run in and out along a slit to a hole.
/// </param>
/// <param name="Holes">The corners of each hole that the outer edge does not reach.</param>
public sealed record Zone(
    string? Net,
    int Layer,
    IReadOnlyList<Point> Outline,
    IReadOnlyList<IReadOnlyList<Point>> Holes
);

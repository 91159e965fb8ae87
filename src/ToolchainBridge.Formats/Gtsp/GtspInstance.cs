using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Gtsp;

/// <summary>A routing problem from a GTSPLIB file.</summary>
/// <param name="EdgeWeightType"><c>EUC_2D</c>, <c>CEIL_2D</c> or <c>MAX_2D</c>.</param>
/// <param name="Points">Node 1 first.</param>
/// <param name="Sets">Indexes into <paramref name="Points"/>. No set is empty, and no node is in two.</param>
public sealed record GtspInstance(
    string EdgeWeightType,
    IReadOnlyList<Point> Points,
    IReadOnlyList<IReadOnlyList<int>> Sets
);

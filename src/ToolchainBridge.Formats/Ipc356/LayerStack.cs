using ToolchainBridge.Boards;

namespace ToolchainBridge.Formats.Ipc356;

/// <summary>
/// Says which side an access code means. The bottom is the last copper layer, and no parameter gives the count.
/// </summary>
internal sealed class LayerStack
{
    public LayerStack(IEnumerable<List<TestRecord>> features, int? statedCount)
    {
        // A buried via names an inner layer, so the count comes from features that do reach the bottom: pads and
        // through holes.
        var deepest = features
            .Where(records => !records[0].IsVia || records.Exists(record => record.Access == TestRecord.BothSides))
            .SelectMany(records => records)
            .Max(record => record.Access)
            ?? 0;
        Bottom = Math.Max(deepest, statedCount ?? 0);
    }

    /// <summary>The number of the last layer, as far as the pads show it.</summary>
    public int Bottom { get; }

    public Sides SidesOf(TestRecord record) =>
        record.Span is var (first, last) ? SidesOfLayer(first) | SidesOfLayer(last)
        : record.Access == TestRecord.BothSides ? Sides.Both
        : SidesOfLayer(record.Access);

    private Sides SidesOfLayer(int? layer) =>
        layer == 1 ? Sides.Top
        : layer > 1 && layer == Bottom ? Sides.Bottom
        : Sides.None;
}

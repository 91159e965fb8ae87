namespace ToolchainBridge.Adapters.Report.Html;

/// <summary>A table whose first rows are in view, with the rest in a fold below them.</summary>
internal static class LongTable
{
    private const int RowsInView = 10;

    /// <summary>A fold of fewer rows than this would save no room.</summary>
    private const int LeastFolded = 4;

    /// <param name="noun">What a row is, such as "part".</param>
    /// <param name="tableOf">Makes a whole table of some of the rows.</param>
    public static Markup Of<T>(IReadOnlyList<T> rows, string noun, Func<IEnumerable<T>, Markup> tableOf)
    {
        var folded = rows.Count - RowsInView;
        if (folded < LeastFolded)
        {
            return tableOf(rows);
        }

        return $"""
            {tableOf(rows.Take(RowsInView))}
            <details class="more"><summary>{folded:N0} more {noun}s</summary>{tableOf(rows.Skip(RowsInView))}</details>
            """;
    }
}

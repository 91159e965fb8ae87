namespace ToolchainBridge.Adapters.Report.Html;

/// <summary>Columns from zero in SVG, with a line across for a limit, or a mark on each for its target.</summary>
/// <param name="Top">The value at the top of the scale.</param>
internal sealed record ColumnChart(string Caption, IReadOnlyList<ChartColumn> Columns, double Top)
{
    private const double Width = 720;
    private const double Left = 38;
    private const double Right = 64;
    private const double Above = 10;
    private const double PlotHeight = 150;
    private const int MostNames = 48;
    private const int MostNumbers = 24;
    private const int LongestLabel = 14;

    /// <summary>The height that one character of a slanted name takes.</summary>
    private const double CharacterHeight = 4.6;

    private static readonly double[] RoundSteps = [0.05, 0.1, 0.2, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    public double? Limit { get; init; }

    /// <summary>
    /// Whether the labels are names. Names are slanted, and are all left out when they do not fit. Numbers are thinned
    /// out.
    /// </summary>
    public bool HasNames { get; init; }

    /// <summary>
    /// The distance between the lines of the grid: a round number, and a whole one when outputs are counted against a
    /// limit.
    /// </summary>
    private double Step => RoundSteps.FirstOrDefault(step => Top / step <= 5 && (Limit is null || step >= 1), Top);

    private double Pitch => (Width - Left - Right) / Math.Max(Columns.Count, 1);

    public Markup Draw()
    {
        var labelled = LabelledColumns().ToList();
        var longest = HasNames ? labelled.Select(column => column.Item.Label.Length).DefaultIfEmpty().Max() : 0;
        var height = Above + PlotHeight + 20 + (CharacterHeight * Math.Min(longest, LongestLabel));
        var grid = Enumerable.Range(0, (int)((Top / Step) + 1e-9) + 1).Select(line => line * Step);
        return $"""
            <figure><figcaption>{Caption}</figcaption>
            <svg class="chart" viewBox="0 0 {Width} {height}" role="img" aria-label="{Caption}">
            {Markup.Each(grid, GridLine)}
            {Markup.Each(Columns.Index(), column => Bar(column.Index, column.Item))}
            {Markup.Each(labelled, column => Label(Left + ((column.Index + 0.5) * Pitch), column.Item.Label))}
            {(Limit is { } limit ? LimitLine(limit) : Markup.None)}
            </svg></figure>
            """;
    }

    private IEnumerable<(int Index, ChartColumn Item)> LabelledColumns()
    {
        if (HasNames)
        {
            return Columns.Count <= MostNames ? Columns.Index() : [];
        }

        var interval = (Columns.Count / MostNumbers) + 1;
        return Columns.Index().Where(column => column.Index % interval == 0);
    }

    private double Y(double value) => Above + (PlotHeight * (1 - (value / Top)));

    private Markup GridLine(double value) =>
        $"""
            <path class="grid" d="M{Left} {Y(value)}H{Width - Right}"/>
            <text x="{Left - 6}" y="{Y(value) + 4}" text-anchor="end">{value}</text>
            """;

    private Markup LimitLine(double limit) =>
        $"""
            <path class="limit" d="M{Left} {Y(limit)}H{Width - Right}"/>
            <text class="limit" x="{Width - Right + 5}" y="{Y(limit) + 4}">limit {limit}</text>
            """;

    private Markup Bar(int index, ChartColumn column)
    {
        var width = Math.Min(0.7 * Pitch, 28);
        var left = Left + ((index + 0.5) * Pitch) - (width / 2);
        var target = column.Target is { } value
            ? $"""<path class="target" d="M{left - (width / 6)} {Y(value)}h{width * 4 / 3}"/>"""
            : Markup.None;
        return $"""
            <rect x="{left}" y="{Y(column.Value)}" width="{width}" height="{Y(0) - Y(column.Value)}">
            <title>{column.Tip}</title></rect>{target}
            """;
    }

    private Markup Label(double x, string label)
    {
        var y = Y(0) + 14;
        var shown = label.Length <= LongestLabel ? label : $"…{label[^(LongestLabel - 1)..]}";
        var place = HasNames
            ? $"""transform="translate({x + 3} {y - 3}) rotate(-45)" text-anchor="end" """
            : (Markup)$"""x="{x}" y="{y}" text-anchor="middle" """;
        return $"<text {place}>{shown}</text>";
    }
}

namespace ToolchainBridge.Adapters.Report.Html;

/// <summary>Horizontal bars, which start at zero.</summary>
internal static class Bars
{
    /// <summary>A track that is filled to a percentage of its length.</summary>
    public static Markup Share(double percent) => $"""<div class="track"><i style="width:{percent}%"></i></div>""";

    /// <summary>A few labelled figures on one scale. The first is this program's result, and is drawn darker.</summary>
    public static Markup Compare(string caption, params IReadOnlyList<(string Label, double Value, string Text)> bars)
    {
        var longest = Math.Max(bars.Max(bar => bar.Value), double.Epsilon);
        var rows = Markup.Each(bars, bar =>
            $"<tr><th>{bar.Label}</th><td>{Share(100 * bar.Value / longest)}</td><td>{bar.Text}</td></tr>"
        );
        return $"""
            <figure class="compare"><figcaption>{caption}</figcaption><table class="bars">{rows}</table></figure>
            """;
    }
}

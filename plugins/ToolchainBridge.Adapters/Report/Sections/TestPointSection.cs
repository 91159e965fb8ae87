using ToolchainBridge.Adapters.Report.Html;
using ToolchainBridge.Boards;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Adapters.Report.Sections;

/// <summary>The start of the list that the layout adapter writes in full.</summary>
internal static class TestPointSection
{
    private const int MostRows = 50;

    public static Markup Of(Board board, IReadOnlyList<TestPoint> points)
    {
        Markup content = (points.Count, board.Pads.Count) switch
        {
            (0, _) => $"<p class='empty'>None is needed. Scan or the probe reaches every net that joins pins.</p>",
            (_, 0) => $"<p class='empty'>Test points cannot be placed, because the design has no layout.</p>",
            _ => Table(points),
        };
        return $"""<section id="test-points"><h2>Test points to add</h2>{content}</section>""";
    }

    private static Markup Table(IReadOnlyList<TestPoint> points) =>
        $"""
            <p>Neither scan nor the probe reaches {Prose.Count(points.Count, "net")}.
            {Markup.If(points.Count > MostRows, $"The first {MostRows} are listed here.")}
            The <code>layout</code> adapter lists them all, and writes markers for KiCad. Each new pad is placed clear
            of other pads, of parts, and of the tracks in the export.</p>
            <table class="list"><thead><tr><th></th><th>Net</th><th class="number">Pins</th><th>Change</th>
            <th class="number">x, y (mm)</th><th>Why scan misses it</th><th>Why the probe misses it</th></tr></thead>
            {Markup.Each(points.Take(MostRows), Row)}
            </table>
            """;

    private static Markup Row(TestPoint point) =>
        $"""
            <tr><td>{point.Marker}</td><td>{BoardLink.ToNet(point.Net.Name)}</td>
            <td class="number">{point.Net.Pins.Count:N0}</td><td>{point.Advice}</td>
            <td class="number">{(point.Position is { } at ? $"{at.X:0.00}, {at.Y:0.00}" : Markup.None)}</td>
            <td>{point.WhyNoScan?.Reason}</td><td>{point.WhyNoProbe?.Reason}</td></tr>
            """;
}

using ToolchainBridge.Adapters.Report.Html;

namespace ToolchainBridge.Adapters.Report.Pictures;

/// <summary>The elements that board-view.js works on, for the report and the page of faults alike.</summary>
internal static class BoardPanes
{
    /// <param name="legend">What the colours and marks mean on this page.</param>
    public static Markup Of(Picture picture, Markup legend) =>
        $"""
            <div class="toolbar">
            <input id="search" type="search" placeholder="Find a net, part or pin" aria-label="Find a net, part or pin" autocomplete="off">
            {Markup.If(picture.Pads.Count > 0, Buttons(legend))}
            </div>
            {(
                picture.Pads.Count > 0
                    ? Panes()
                    : $"<p class='empty'>There is no picture, because the places of the pads are not known.</p>"
            )}
            <noscript><p class="empty">The picture and the table of nets need JavaScript.</p></noscript>
            {Page.Data(Picture.Id, picture)}
            """;

    private static Markup Buttons(Markup legend) =>
        $"""
            <span class="buttons">
            <button data-sides="3" aria-pressed="true">Both</button><button data-sides="1">Top</button><button data-sides="2">Bottom</button>
            </span>
            <span class="buttons">
            <button id="zoom-out" aria-label="Zoom out">−</button><button id="zoom-in" aria-label="Zoom in">+</button>
            <button id="fit">Fit</button>
            </span>
            <div class="legend">{legend}</div>
            """;

    private static Markup Panes() =>
        $"""
            <div id="panes">
            <figure><canvas id="top" tabindex="0" aria-label="The top of the board. Arrow keys pan; plus and minus zoom."></canvas>
            <figcaption>Top</figcaption></figure>
            <figure><canvas id="bottom" tabindex="0" aria-label="The bottom of the board. Arrow keys pan; plus and minus zoom."></canvas>
            <figcaption>Bottom, seen from below</figcaption></figure>
            <output id="pointer"></output>
            </div>
            """;
}

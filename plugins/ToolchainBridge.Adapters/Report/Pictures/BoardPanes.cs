using ToolchainBridge.Adapters.Report.Html;

namespace ToolchainBridge.Adapters.Report.Pictures;

/// <summary>The elements that board-view.js works on, for the report and the page of faults alike.</summary>
internal static class BoardPanes
{
    private const string Keys = "The arrow keys pan. Plus and minus zoom.";

    /// <summary>Both sides of the board, or a note in their place when the picture has no pads.</summary>
    /// <param name="legend">What the colours and marks mean on this page.</param>
    /// <param name="controls">The page's own buttons, which follow those that move the picture.</param>
    public static Markup Of(Picture picture, Markup legend, Markup controls)
    {
        var data = Page.Data(Picture.Id, picture);
        if (picture.Pads.Count == 0)
        {
            Markup note = $"<p class='empty'>There is no picture, because the positions of the pads are not known.</p>";
            return $"{Toolbar(Markup.None)}{note}{data}";
        }

        Markup sideButtons = $"""
            <span class="buttons"><button data-sides="3" aria-pressed="true">Both</button>
            <button data-sides="1">Top</button><button data-sides="2">Bottom</button></span>
            """;
        Markup panes = $"{Pane("top", "Top")}{Pane("bottom", "Bottom, seen from below")}";
        return $"{Toolbar($"{sideButtons}{ZoomButtons()}{controls}")}{Frame(legend, panes)}{data}";
    }

    /// <summary>One pane, for a <see cref="PinGrid"/>.</summary>
    public static Markup OfGrid(Picture grid, Markup legend, Markup controls)
    {
        var pane = Pane("top", "The design has no layout, so each part that has joints is drawn as a grid of its pins");
        return $"{Toolbar($"{ZoomButtons()}{controls}")}{Frame(legend, pane)}{Page.Data(PinGrid.Id, grid)}";
    }

    private static Markup Toolbar(Markup buttons) =>
        $"""
            <div class="toolbar">
            <input id="search" type="search" autocomplete="off"
            placeholder="Find a net, part or pin" aria-label="Find a net, part or pin">
            {buttons}
            </div>
            <noscript><p class="empty">The picture and the table of nets need JavaScript.</p></noscript>
            """;

    private static Markup ZoomButtons() =>
        $"""
            <span class="buttons"><button id="zoom-out" aria-label="Zoom out">−</button>
            <button id="zoom-in" aria-label="Zoom in">+</button><button id="fit">Fit</button></span>
            """;

    private static Markup Frame(Markup legend, Markup panes) =>
        $"""
            {legend}
            <div id="panes">{panes}<output id="pointer"></output><div id="tip" hidden></div></div>
            """;

    private static Markup Pane(string id, string caption) =>
        $"""
            <figure><canvas id="{id}" tabindex="0" aria-label="{caption}. {Keys}"></canvas>
            <figcaption>{caption}</figcaption></figure>
            """;
}

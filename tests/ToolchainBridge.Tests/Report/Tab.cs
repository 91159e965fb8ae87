using System.Collections.Concurrent;
using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ToolchainBridge.Boards;

namespace ToolchainBridge.Tests.Report;

/// <summary>
/// An open page, seen as a user sees it: by its text, its pixels and the place shown under the pointer. Closing it
/// fails the test if the page met an error or asked for any other file.
/// </summary>
internal sealed partial class Tab : IAsyncDisposable
{
    private const string TwoFrames =
        "await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));";

    private readonly ConcurrentQueue<string> _troubles = [];
    private readonly ConcurrentQueue<string> _requests = [];

    public Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => _troubles.Enqueue(error);
        page.Console += (_, message) => _troubles.Enqueue(message.Text);
        page.Request += (_, request) => _requests.Enqueue(request.Url);
    }

    public IPage Page { get; }

    public ILocator this[string selector] => Page.Locator(selector);

    public Task<IReadOnlyList<string>> NetsAsync() => this["#nets .net"].AllTextContentsAsync();

    /// <summary>Rests the pointer on a pixel of the window, and reads the place on the board.</summary>
    public async Task<(double X, double Y)> PlaceAtAsync(float x, float y)
    {
        await Page.Mouse.MoveAsync(x, y);
        var groups = Millimetres().Match(await this["#pointer"].TextContentAsync()).Groups;
        return (
            double.Parse(groups[1].Value, CultureInfo.InvariantCulture),
            double.Parse(groups[2].Value, CultureInfo.InvariantCulture)
        );
    }

    /// <summary>
    /// Finds the pixel of the window at which a side shows a place, by moving the pointer towards it.
    /// </summary>
    public async Task<(float X, float Y)> PixelOfAsync(string side, double x, double y)
    {
        await this[$"#{side}"].ScrollIntoViewIfNeededAsync();
        var box = await this[$"#{side}"].BoundingBoxAsync();
        var (left, top, across) = (MathF.Round(box.X) + 3, MathF.Round(box.Y) + 3, MathF.Round(box.Width) - 6);
        var (from, to) = (await PlaceAtAsync(left, top), await PlaceAtAsync(left + across, top));
        var scale = across / (to.X - from.X);
        return ((float)(left + ((x - from.X) * scale)), (float)(top + ((from.Y - y) * Math.Abs(scale))));
    }

    /// <summary>Whether one of the style sheet's colours is drawn within two pixels of a place.</summary>
    public async Task<bool> ShowsAsync(string colour, string side, double x, double y)
    {
        var (pixel, box) = (await PixelOfAsync(side, x, y), await this[$"#{side}"].BoundingBoxAsync());
        return await CountAsync(colour, side, [(int)(pixel.X - box.X) - 2, (int)(pixel.Y - box.Y) - 2, 5, 5]) > 0;
    }

    public Task<bool> ShowsAsync(string colour, string side, Pad pad) =>
        ShowsAsync(colour, side, pad.Position.X, pad.Position.Y);

    /// <summary>How many pixels of a side have one of the style sheet's colours.</summary>
    public Task<int> CountAsync(string colour, string side, int[] area = null) =>
        Page.EvaluateAsync<int>(
            $$"""
            async ([name, side, area]) => {
              {{TwoFrames}}
              const wanted = getComputedStyle(document.body).getPropertyValue(`--${name}`).match(/\w\w/g).map(hex => parseInt(hex, 16));
              const canvas = document.getElementById(side);
              const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
              copy.drawImage(canvas, 0, 0);
              const { data } = copy.getImageData(...(area ?? [0, 0, canvas.width, canvas.height]));
              const isWanted = at => data[at + 3] > 200 && wanted.every((value, index) => Math.abs(value - data[at + index]) < 4);
              return data.reduce((count, _, at) => count + (at % 4 === 0 && isWanted(at)), 0);
            }
            """,
            new object[] { colour, side, area }
        );

    public Task SettleAsync() => Page.EvaluateAsync($"async () => {{ {TwoFrames} }}");

    public async ValueTask DisposeAsync()
    {
        await Page.CloseAsync();
        Assert.Empty(_troubles);
        Assert.Single(_requests);
    }

    [GeneratedRegex(@"(-?[\d.]+), (-?[\d.]+) mm$")]
    private static partial Regex Millimetres();
}

using System.Globalization;
using ToolchainBridge.Boards;
using ToolchainBridge.Pipeline;
using static Microsoft.Playwright.Assertions;

namespace ToolchainBridge.Tests.Report;

[Collection(nameof(Browser))]
public sealed class BoardViewTests(Browser browser)
{
    private static readonly Board Sample = DesignLoader
        .Load(new System.IO.Abstractions.FileSystem(), Repository.Sample, null, CancellationToken.None)
        .Design.Board;

    internal static Pad PadOf(string part, string net) => Sample.Pads.First(pad => pad.Part == part && pad.Net == net);

    [Fact]
    public async Task JointsView_Sample_ColoursEachPinByTheTestThatProvesIt()
    {
        await using var tab = await browser.OpenReportAsync();

        Assert.True(await tab.ShowsAsync("interconnect", "top", PadOf("U1", "LINK3")));
        Assert.True(await tab.ShowsAsync("part-1", "top", PadOf("U4", "D0")));
        Assert.True(await tab.ShowsAsync("part-3", "top", PadOf("U7", "SDA")));
        Assert.True(await tab.ShowsAsync("unproved", "top", PadOf("R6", "STATUS")));
        Assert.True(await tab.ShowsAsync("uncounted", "top", PadOf("U4", "+3V3")));
        Assert.True(await tab.ShowsAsync("interconnect", "bottom", PadOf("U3", "PORT3")));
        Assert.Equal(0, await tab.CountAsync("route", "top"));
        await Expect(tab["[data-style=part-1]"]).ToContainTextAsync("SRAM test");
    }

    [Theory]
    [InlineData("U4", "D0", "Proved by U1.sram-U4")]
    [InlineData("R6", "STATUS", "Not proved. Scan misses faults on its net:")]
    [InlineData("U4", "+3V3", "Not counted as a joint")]
    public async Task Pointer_OnAPin_NamesItsTestsOrTheReason(string part, string net, string tip)
    {
        await using var tab = await browser.OpenReportAsync();
        var pad = PadOf(part, net);

        var pixel = await tab.PixelOfAsync("top", pad.Position.X, pad.Position.Y);
        await tab.Page.Mouse.MoveAsync(pixel.X, pixel.Y);

        await Expect(tab["#tip"]).ToContainTextAsync($"{part}.{pad.Pin} {net} {tip}");
        await Expect(tab["#tip"]).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Click_OnALegendEntryOrAPart_FadesTheOtherPins()
    {
        await using var tab = await browser.OpenReportAsync();

        await tab["[data-style=part-1]"].ClickAsync();

        Assert.True(await tab.CountAsync("part-1", "top") > 0);
        Assert.Equal(0, await tab.CountAsync("interconnect", "top"));

        await tab["a[data-part=U7]"].ClickAsync();

        await Expect(tab["#top"]).ToBeInViewportAsync();
        Assert.True(await tab.ShowsAsync("part-3", "top", PadOf("U7", "SDA")));
        Assert.Equal(0, await tab.CountAsync("part-2", "top"));
        Assert.Contains("SDA", await tab.NetsAsync());
        Assert.DoesNotContain("D0", await tab.NetsAsync());
    }

    [Fact]
    public async Task JointColours_InGrey_StayApart()
    {
        await using var tab = await browser.OpenReportAsync();

        await AssertEachLighterAsync(tab, 25, "interconnect", "part-1", "part-2", "part-3", "unproved", "uncounted");
    }

    [Fact]
    public async Task NetsView_Sample_ColoursEachPadByCoverageOnItsOwnSide()
    {
        await using var tab = await browser.OpenReportAsync();
        await tab["[data-view=nets]"].ClickAsync();
        var withRoute = await tab.CountAsync("route", "top");
        await tab["#route"].UncheckAsync();

        Assert.True(withRoute > 0);
        Assert.Equal(0, await tab.CountAsync("route", "top"));
        Assert.True(await tab.ShowsAsync("fully", "top", PadOf("U1", "LINK3")));
        Assert.True(await tab.ShowsAsync("fully", "top", PadOf("U4", "D0")));
        Assert.True(await tab.ShowsAsync("partly", "top", PadOf("R6", "STATUS")));
        Assert.True(await tab.ShowsAsync("probed", "top", PadOf("U4", "+3V3")));
        Assert.True(await tab.ShowsAsync("fully", "bottom", PadOf("U3", "PORT3")));
        Assert.False(await tab.ShowsAsync("fully", "top", PadOf("U3", "PORT3")));
        Assert.True(
            (await tab.PixelOfAsync("bottom", 10, 0)).X > (await tab.PixelOfAsync("bottom", 20, 0)).X,
            "The bottom is not mirrored."
        );
    }

    [Fact]
    public async Task NetColours_InGrey_StayApart()
    {
        await using var tab = await browser.OpenReportAsync();
        await tab["[data-view=nets]"].ClickAsync();

        await AssertEachLighterAsync(tab, 40, "fully", "partly", "probed", "board");

        // An untested pad is told by its cross.
        var (x, y) = PadOf("U2", "CLK_P").Position;
        await tab["#search"].FillAsync("U2");
        await tab["#search"].PressAsync("Enter");
        await tab["#search"].FillAsync("");
        Assert.True(await tab.ShowsAsync("text", "top", x, y));
        Assert.True(await tab.CountAsync("untested", "top") > 0);
    }

    [Fact]
    public async Task Click_OnARowAndThenOnAPad_LightsUpEachNet()
    {
        await using var tab = await browser.OpenReportAsync();
        var (status, port) = (PadOf("R6", "STATUS").Position, PadOf("U3", "PORT3").Position);
        Assert.Equal(0, await tab.CountAsync("lit", "top"));

        await tab["#nets"].GetByText("STATUS", new() { Exact = true }).ClickAsync();

        Assert.True(await tab.ShowsAsync("lit", "top", status.X, status.Y));
        await Expect(tab["#details"]).ToContainTextAsync("Not proved: R6.1, U3.6");

        var pixel = await tab.PixelOfAsync("bottom", port.X, port.Y);
        await tab.Page.Mouse.ClickAsync(pixel.X, pixel.Y);

        await Expect(tab["#details h3"]).ToHaveTextAsync("PORT3");
        await Expect(tab["#nets .chosen .net"]).ToHaveTextAsync("PORT3");
        Assert.False(await tab.ShowsAsync("lit", "top", status.X, status.Y));

        await tab["#test-points a.net"].GetByText("CLK_P").ClickAsync();

        await Expect(tab["#details"]).ToContainTextAsync("solder mask over the via");
        await Expect(tab["#top"]).ToBeInViewportAsync();
    }

    [Fact]
    public async Task WheelDragAndKeys_OnTheBottom_KeepThePadUnderThePointer()
    {
        await using var tab = await browser.OpenReportAsync();
        var (pad, mouse) = (PadOf("U3", "PORT3"), tab.Page.Mouse);
        var name = string.Create(
            CultureInfo.InvariantCulture,
            $"U3.{pad.Pin} · PORT3 · {pad.Position.X:0.00}, {pad.Position.Y:0.00} mm"
        );
        var (x, y) = await tab.PixelOfAsync("bottom", pad.Position.X, pad.Position.Y);
        var whole = await tab.CountAsync("interconnect", "bottom");

        await mouse.MoveAsync(x, y);
        await mouse.WheelAsync(0, -200);
        await tab.SettleAsync();
        Assert.True(await tab.CountAsync("interconnect", "bottom") > 2 * whole);
        await mouse.DownAsync();
        await mouse.MoveAsync(x + 90, y + 40, new() { Steps = 3 });
        await mouse.UpAsync();
        await tab.Page.Keyboard.PressAsync("ArrowRight");
        await mouse.MoveAsync(x + 30, y + 40);

        await Expect(tab["#pointer"]).ToHaveTextAsync(name);
        await Expect(tab["#details h3"]).ToHaveCountAsync(0);
        await tab["#fit"].ClickAsync();
        Assert.Equal(whole, await tab.CountAsync("interconnect", "bottom"));
    }

    [Fact]
    public async Task Search_ForAPinOnTheHiddenSide_ShowsItsNet()
    {
        await using var tab = await browser.OpenReportAsync();
        var pad = PadOf("U3", "PORT3");
        await tab["[data-sides='1']"].ClickAsync();
        await Expect(tab["#bottom"]).ToBeHiddenAsync();

        await tab["#search"].PressSequentiallyAsync($"u3.{pad.Pin}");
        await tab["#search"].PressAsync("Enter");

        Assert.Equal(["PORT3"], await tab.NetsAsync());
        await Expect(tab["#bottom"]).ToBeVisibleAsync();
        Assert.True(await tab.ShowsAsync("lit", "bottom", pad.Position.X, pad.Position.Y));
    }

    /// <summary>Each colour's grey, from 0 to 255, must exceed that of the one before by more than a step.</summary>
    private static async Task AssertEachLighterAsync(Tab tab, int step, params string[] colours)
    {
        var greys = await Task.WhenAll(colours.Select(GreyOf));
        Assert.All(greys.Zip(greys.Skip(1)), pair =>
            Assert.True(pair.Second - pair.First > step, $"{pair} are too alike.")
        );

        async Task<double> GreyOf(string name)
        {
            var colour = await tab.Page.EvaluateAsync<string>(
                "name => getComputedStyle(document.body).getPropertyValue(`--${name}`)",
                name
            );
            return Convert
                .FromHexString(colour[1..])
                .Zip([0.299, 0.587, 0.114], (value, weight) => value * weight)
                .Sum();
        }
    }
}

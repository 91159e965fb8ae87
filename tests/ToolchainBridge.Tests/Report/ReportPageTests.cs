using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using ToolchainBridge.Tests.Commands;
using static Microsoft.Playwright.Assertions;

namespace ToolchainBridge.Tests.Report;

[Collection(nameof(Browser))]
public sealed class ReportPageTests(Browser browser) : IDisposable
{
    private const string Hostile = "</script><img src=x onerror=alert(1)>'&amp;<!--";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task FirstScreen_WithNoScripts_AnswersThreeQuestionsWithTheFiguresOfRun()
    {
        var run = JsonNode.Parse(
            (await Tbridge.RunAsync("run", Repository.Sample, "--out", _folder["out"], "--json")).Out
        );
        var chain = run["chains"][0];

        await using var tab = await browser.OpenReportAsync(_folder["out"], scripts: false);

        foreach (var card in new[] { "#coverage", "#times", "#next" })
        {
            Assert.True(
                await tab[card].BoundingBoxAsync() is { Y: > 0, Height: > 100 } box && box.Y + box.Height < 600,
                card
            );
        }

        var figures = run["coverage"];
        Assert.True((int)figures["provedJoints"] > 0);
        Assert.Equal(
            [$"{figures["jointPercent"]}%", $"{figures["shortsByScanPercent"]}%"],
            await tab[".figures b"].AllTextContentsAsync()
        );
        await Expect(tab["#joints"])
            .ToContainTextAsync($"{figures["provedJoints"]} of {figures["joints"]} solder joints proved");
        Assert.Equal(["U1", "U2", "U3"], await tab[".chain b"].AllTextContentsAsync());
        Assert.Equal(
            [$"{chain["patterns"]}", $"{chain["lowerBound"]}", $"{chain["conventionalPatterns"]}"],
            await tab["#scan .compare td:last-child"].AllTextContentsAsync()
        );
        Assert.Equal(2, await tab["#probe th:text(\"Dissertation's method\")"].CountAsync());
        Assert.Equal((int)run["bist"]["nets"], await tab["#bist .target"].CountAsync());
        Assert.Equal(run["findings"].AsArray().Count, await tab["#findings .severity"].CountAsync());
    }

    [Fact]
    public async Task Switching_Sample_ReachesTheLimitLineAndNeverCrossesIt()
    {
        await using var tab = await browser.OpenReportAsync();

        var tops = await tab["#scan .chart rect"]
            .EvaluateAllAsync<double[]>("columns => columns.map(column => column.getBBox().y)");

        Assert.Equal(await tab["#scan path.limit"].EvaluateAsync<double>("line => line.getBBox().y"), tops.Min());
        await Expect(tab["#scan text.limit"]).ToHaveTextAsync("limit 12");
    }

    [Fact]
    public async Task Table_HeadingsAndFilters_SortAndNarrowIt()
    {
        await using var tab = await browser.OpenReportAsync();
        Assert.Equal(["CLK_N", "CLK_P"], (await tab.NetsAsync()).Take(2));
        await Expect(tab["#nets tbody tr"].First).ToContainTextAsync("is under U");

        await tab["[data-sort='1']"].ClickAsync();
        Assert.Equal("D0", (await tab.NetsAsync())[0]);

        await tab["#search"].FillAsync("link");
        await tab["[data-sort=name]"].ClickAsync();
        await tab["[data-sort=name]"].ClickAsync();
        Assert.Equal(Enumerable.Range(0, 8).Reverse().Select(bit => $"LINK{bit}"), await tab.NetsAsync());

        await tab["#search"].FillAsync("");
        await tab["#grade"].SelectOptionAsync(new SelectOptionValue { Label = "Out of reach" });
        Assert.Contains("CLK_P", await tab.NetsAsync());
        Assert.DoesNotContain("LINK0", await tab.NetsAsync());
    }

    [Fact]
    public async Task Table_LongerThanItsFrame_ShowsEveryNetWhenScrolledOrPrinted()
    {
        await HiddenNets.RunAsync(
            _folder["design"],
            _folder["out"],
            [.. Enumerable.Range(1, 120).Select(number => $"N{number}")]
        );
        await using var tab = await browser.OpenReportAsync(_folder["out"]);
        await tab.Page.EvaluateAsync(
            "addEventListener('beforeprint', () => document.title = document.querySelectorAll('#nets .net').length)"
        );

        var pdf = Encoding.Latin1.GetString(await tab.Page.PdfAsync());

        Assert.Equal("120", await tab.Page.TitleAsync());
        Assert.True(pdf.Split("/Type /Page\n").Length > 4, "The table does not run over several pages.");

        await tab["#scroller"].HoverAsync();
        for (var turn = 0; turn < 50 && (await tab.NetsAsync()).Count < 120; turn++)
        {
            await tab.Page.Mouse.WheelAsync(0, 5000);
            await tab.SettleAsync();
        }

        Assert.Equal("N120", (await tab.NetsAsync())[^1]);
    }

    [Fact]
    public async Task Print_OnA4_HidesTheControlsAndCutsNothingOff()
    {
        await using var tab = await browser.OpenReportAsync();

        await tab.Page.SetViewportSizeAsync(700, 1000);
        await tab.Page.EmulateMediaAsync(new() { Media = Media.Print });

        await Expect(tab["#search"]).ToBeHiddenAsync();
        Assert.True(await tab.CountAsync("interconnect", "top") > 0);
        const string CutOff =
            "[...document.querySelectorAll('table, p, li')].filter(item => item.getBoundingClientRect().right > 701)";
        Assert.Empty(await tab.Page.EvaluateAsync<string[]>($"{CutOff}.map(item => item.textContent)"));
        Assert.Equal(700, await tab.Page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
        Assert.True(await tab["#scroller"].EvaluateAsync<bool>("frame => frame.scrollHeight <= frame.clientHeight"));
    }

    [Fact]
    public async Task Names_OnALayout_StayText()
    {
        string[] nets = [Hostile, "__proto__", "a\"b\\", "50%", "two\nlines"];
        await HiddenNets.RunAsync(_folder["R&D 'x' &lt;"], _folder["out"], nets);

        await using var tab = await browser.OpenReportAsync(_folder["out"]);

        Assert.Equal("R&D 'x' &lt;", await tab["h1"].TextContentAsync());
        Assert.Equivalent(nets, await tab.NetsAsync(), strict: true);
        foreach (var link in await tab["#test-points a.net"].AllAsync())
        {
            await link.ClickAsync();
            Assert.Equal(await link.TextContentAsync(), await tab["#details h3"].TextContentAsync());
        }

        Assert.Equal((5, 0), (await tab["#test-points a.net"].CountAsync(), await tab["img"].CountAsync()));
    }

    [Fact]
    public async Task Netlist_WithNoLayout_ShowsAGridOfPinsAndKeepsNamesAsText()
    {
        Directory.CreateDirectory(_folder["design"]);
        Directory
            .GetFiles(Path.Combine(Repository.Sample, "bsdl"))
            .ToList()
            .ForEach(path => File.Copy(path, _folder[$"design/{Path.GetFileName(path)}"]));
        File.Copy(Path.Combine(Repository.Sample, "trio.parts.json"), _folder["design/trio.parts.json"]);
        var netlist = File.ReadAllText(Path.Combine(Repository.Sample, "trio.net"));
        File.WriteAllText(
            _folder["design/trio.net"],
            netlist.Replace("\"U2\"", $"\"U2{Hostile}\"").Replace("\"LINK0\"", $"\"{Hostile}\"")
        );
        await Tbridge.RunAsync("run", _folder["design"], "--out", _folder["out"]);

        await using var tab = await browser.OpenReportAsync(_folder["out"]);
        Assert.True(await tab.CountAsync("interconnect", "top") > 0);
        await tab["#parts"].GetByRole(AriaRole.Link, new() { Name = $"U2{Hostile}" }).ClickAsync();
        await Expect(tab["#search"]).ToHaveValueAsync($"U2{Hostile}");
        var pinOfU2 = (await TipsAcrossAsync(tab)).First(tip => tip.StartsWith("U2", StringComparison.Ordinal));
        Assert.StartsWith($"U2{Hostile}.", pinOfU2);
        await tab["#search"].FillAsync(Hostile);
        await tab["#search"].PressAsync("Enter");

        await Expect(tab["#details h3"]).ToHaveTextAsync(Hostile);
        await Expect(tab["#next li"].First).ToContainTextAsync("Add the layout.");
        Assert.Equal(["U1", $"U2{Hostile}", "U3"], await tab[".chain b"].AllTextContentsAsync());
        Assert.Contains(await tab["#bist title"].AllTextContentsAsync(), tip =>
            tip.StartsWith(Hostile, StringComparison.Ordinal)
        );
        Assert.Equal(0, await tab["img, #bottom"].CountAsync());
    }

    /// <summary>
    /// The tips that appear as the pointer crosses a grid's largest part, which is at its upper left.
    /// </summary>
    private static async Task<List<string>> TipsAcrossAsync(Tab tab)
    {
        var pane = await tab["#top"].BoundingBoxAsync();
        List<string> tips = [];
        for (var step = 0; step < 10; step++)
        {
            await tab.Page.Mouse.MoveAsync(pane.X + (step * 25), pane.Y + (pane.Height / 3) + (step * 5));
            tips.Add(await tab["#tip"].TextContentAsync());
        }

        return tips;
    }
}

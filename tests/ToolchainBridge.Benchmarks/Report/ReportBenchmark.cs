using System.IO.Abstractions;
using Microsoft.Playwright;
using ToolchainBridge.Adapters;
using ToolchainBridge.Pipeline;

namespace ToolchainBridge.Benchmarks.Report;

/// <summary>
/// Writes the report of each design that is named, then uses it in headless Chromium with no GPU. Name a small design
/// first: it is the baseline. The browser's figures are the CPU time of the page's own thread, drawing included, so
/// that a busy machine matters less.
/// </summary>
internal sealed class ReportBenchmark : IBenchmark
{
    private const int Runs = 7;
    private const string TwoFrames = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))";

    public string Name => "report";

    public async Task RunAsync(string[] arguments, TextWriter output)
    {
        var program = Environment
            .GetEnvironmentVariable("PATH")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, "chromium"))
            .First(File.Exists);
        using var driver = await Playwright.CreateAsync();
        await using var chromium = await driver.Chromium.LaunchAsync(new() { ExecutablePath = program });
        var folder = Directory.CreateTempSubdirectory("tbridge-");
        output.WriteLine(
            "| Design | Pads | Nets | MB | Write ms | Open ms | Zoom ms | Drag ms | Search ms | Sort ms | Click ms |"
        );
        output.WriteLine("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
        try
        {
            foreach (var design in arguments.DefaultIfEmpty("samples/trio"))
            {
                var path = Path.Combine(folder.FullName, "report.html");
                var written = Write(design, path);
                var times = await TimeActionsAsync(chromium, path);
                output.WriteLine($"| {written} | {string.Join(" | ", times.Select(time => $"{time:0}"))} |");
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Write(string design, string path)
    {
        var files = new FileSystem();
        var loaded = DesignLoader.Load(files, design, null, CancellationToken.None);
        var results = Generator.Generate(loaded, files, null, CancellationToken.None).Results;
        var report = AdapterCatalog.Load(files).Defaults().Single(exporter => exporter.Name == "report");
        var writing = Cost.Median(Runs, () =>
            File.WriteAllBytes(path, report.Write(results, CancellationToken.None)[0].Content.Span)
        );
        var megabytes = new FileInfo(path).Length / 1e6;
        var board = results.Board;
        return $"{results.Name} | {board.Pads.Count:N0} | {board.Nets.Count:N0} | {megabytes:0.0} | "
            + $"{writing.CpuMilliseconds:0}";
    }

    /// <summary>
    /// Opens the page, and times each action on the whole board in the view by nets, which costs the most.
    /// </summary>
    private static async Task<double[]> TimeActionsAsync(IBrowser chromium, string path)
    {
        var page = await chromium.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 900 },
            }
        );
        var session = await page.Context.NewCDPSessionAsync(page);
        await session.SendAsync("Performance.enable", new() { ["timeDomain"] = "threadTicks" });
        await page.GotoAsync(new Uri(path).AbsoluteUri);
        var open = await BusyAsync();
        await page.Locator("[data-view=nets]").ClickAsync();
        await page.Locator("#board").EvaluateAsync("board => board.scrollIntoView()");
        var zoom = await MedianAsync(run => page.Locator("#top").PressAsync(run % 2 == 0 ? "+" : "-"));
        await page.Locator("#top").HoverAsync();
        await page.Mouse.DownAsync();
        var drag = await MedianAsync(run => page.Mouse.MoveAsync(340 + (10 * run), 250));
        await page.Mouse.UpAsync();
        await page.Locator("#fit").ClickAsync();
        var search = await MedianAsync(run => page.Locator("#search").FillAsync($"{run}"));
        await page.Locator("#search").FillAsync("");
        var sort = await MedianAsync(_ => page.Locator("[data-sort=name]").ClickAsync());
        var click = await MedianAsync(run => page.Locator("#nets .net").Nth(run).ClickAsync());
        await page.CloseAsync();
        return [open, zoom, drag, search, sort, click];

        async Task<double> BusyAsync()
        {
            await page.EvaluateAsync(TwoFrames);
            var reply = await session.SendAsync("Performance.getMetrics");
            var metrics = reply.Value.GetProperty("metrics").EnumerateArray();
            var busy = metrics.First(metric => metric.GetProperty("name").GetString() == "TaskDuration");
            return 1000 * busy.GetProperty("value").GetDouble();
        }

        async Task<double> MedianAsync(Func<int, Task> act)
        {
            List<double> times = [];
            for (var run = 0; run < Runs; run++)
            {
                var before = await BusyAsync();
                await act(run);
                times.Add(await BusyAsync() - before);
            }

            return times.Order().ElementAt(Runs / 2);
        }
    }
}

using Microsoft.Playwright;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Report;

/// <summary>One headless Chromium and one run of the sample, for all the tests that open a page.</summary>
[CollectionDefinition(nameof(Browser))]
public sealed class Browser : ICollectionFixture<Browser>, IAsyncDisposable
{
    /// <summary>In milliseconds. Nothing waits this long unless it is about to fail.</summary>
    private const float Patience = 120_000;

    private readonly ScratchFolder _folder = new();
    private IPlaywright _driver;
    private IBrowser _chromium;

    /// <summary>The output of <c>run</c> on the sample.</summary>
    internal async Task<string> SampleAsync()
    {
        if (!Directory.Exists(_folder["out"]))
        {
            await Tbridge.RunAsync("run", Repository.Sample, "--out", _folder["out"]);
        }

        return _folder["out"];
    }

    /// <summary>Opens the report in an output of <c>run</c>; by default the sample's.</summary>
    internal async Task<Tab> OpenReportAsync(string output = null, bool scripts = true) =>
        await OpenAsync(Path.Combine(output ?? await SampleAsync(), "report", "report.html"), scripts);

    internal async Task<Tab> OpenAsync(string path, bool scripts = true)
    {
        var program = OutsideProgram.Require("chromium");
        Assertions.SetDefaultExpectTimeout(Patience);
        _driver ??= await Playwright.CreateAsync();
        _chromium ??= await _driver.Chromium.LaunchAsync(new() { ExecutablePath = program.Path });
        var page = await _chromium.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1366, Height = 900 },
                Offline = true,
                JavaScriptEnabled = scripts,
            }
        );
        page.SetDefaultTimeout(Patience);
        var tab = new Tab(page);
        await page.GotoAsync(new Uri(path).AbsoluteUri);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        if (_chromium is not null)
        {
            await _chromium.DisposeAsync();
        }

        _driver?.Dispose();
        _folder.Dispose();
    }
}

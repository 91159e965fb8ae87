using System.IO.Abstractions;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Pipeline;
using static Microsoft.Playwright.Assertions;

namespace ToolchainBridge.Tests.Report;

[Collection(nameof(Browser))]
public sealed class FaultReportTests(Browser browser) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Write_WithOrWithoutAReport_MarksEachFaultAndGoesToTheOneClicked(bool hasReport)
    {
        var output = await browser.SampleAsync();
        var places = DiagnosisFile
            .Read(File.ReadAllText(Path.Combine(output, "svf", "U1.diagnosis.json")), "data")
            .Places;
        var (d3, d4, port) = (At("U4", "D3"), At("U4", "D4"), At("U3", "PORT3"));
        Fault[] faults =
        [
            new(FaultKind.WiredAnd, ["D3", "D4"], [d3.Pin, d4.Pin], "<b>D3</b> and D4 are shorted.")
            {
                Closest = [new Gap(d3, d4, 1.27)],
            },
            new(FaultKind.Open, ["PORT3"], [port.Pin], "PORT3 is open."),
        ];
        var page = FaultReport.Write(
            new FileSystem(),
            hasReport ? output : _folder.Path,
            "<i>log",
            "FAILED: 2 faults.",
            faults,
            places
        );
        File.WriteAllText(_folder["faults.html"], page);

        await using var tab = await browser.OpenAsync(_folder["faults.html"]);

        Assert.Equal(faults.Select(fault => fault.Message), await tab["#faults button"].AllTextContentsAsync());
        await Expect(tab["#board .note"]).ToHaveCountAsync(hasReport ? 0 : 1);
        Assert.True(
            await tab.ShowsAsync("text", "top", (d3.X + d4.X) / 2, (d3.Y + d4.Y) / 2),
            "The short is not drawn."
        );
        var whole = await tab.CountAsync("lit", "bottom");

        await tab["#faults button"].Last.ClickAsync();

        Assert.True(await tab.ShowsAsync("lit", "bottom", port.X, port.Y));
        Assert.NotEqual(whole, await tab.CountAsync("lit", "bottom"));
        var box = await tab["#bottom"].BoundingBoxAsync();
        await tab.Page.Mouse.MoveAsync(box.X + (box.Width / 2), box.Y + (box.Height / 2));
        await Expect(tab["#pointer"]).ToContainTextAsync($"{port.Pin} · PORT3");

        Place At(string part, string net) =>
            places.First(place => place.Net == net && place.Pin.StartsWith(part + ".", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Write_NoFaultAndNoPlaces_ShowsTheVerdictAlone()
    {
        File.WriteAllText(
            _folder["faults.html"],
            FaultReport.Write(new FileSystem(), _folder.Path, "log", "NO RESULT", [], [])
        );

        await using var tab = await browser.OpenAsync(_folder["faults.html"]);

        await Expect(tab["#verdict"]).ToHaveTextAsync("NO RESULT");
        await Expect(tab["canvas"]).ToHaveCountAsync(0);
    }
}

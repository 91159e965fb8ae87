using System.IO.Abstractions;
using System.Text.Json.Nodes;
using ToolchainBridge.History;
using ToolchainBridge.Tests.Commands;
using ToolchainBridge.Tests.Service;

namespace ToolchainBridge.Tests.Released;

/// <summary>The real program, started on the state folder, history and destinations that release 0.1.0 left.</summary>
public sealed class ReleasedServiceTests : IDisposable
{
    private const string TesterRevision = "6c83f18f30218b87";

    private readonly ReleasedSite _site = new();
    private readonly ServiceProcess _service;

    public ReleasedServiceTests()
    {
        _service = new ServiceProcess(_site["."]);

        // The history holds full paths, and the site has moved.
        using var database = new HistoryDatabase(_site["state/history.db"], mayCreate: false);
        database.Execute("UPDATE runs SET folder = $1; UPDATE outlines SET folder = $1", _site["exports/pair"]);
        database.Execute(
            "UPDATE deliveries SET destination = IIF(destination LIKE '%tester', $1, $2)",
            _site["tester"],
            _site["layout"]
        );
    }

    private Cell Tester => new(new FileSystem(), _site["tester/pair"]);

    private Cell Layout => new(new FileSystem(), _site["layout/pair"]);

    public void Dispose()
    {
        _service.Dispose();
        _site.Dispose();
    }

    [Fact]
    public async Task Watch_ReleasedSite_CarriesOn()
    {
        Assert.Equal(0, (await Tbridge.RunAsync("verify", _site["layout/pair"])).ExitCode);
        var netlist = File.ReadAllText(_site["exports/pair/pair.net"]);

        _service.Start();
        _service.Until(() => new[] { Tester, Layout }.All(cell => cell is { State: "current", Heartbeat: not null }));
        _service.Save("exports/pair/pair.net", netlist.Replace("\"C\"", "\"D\""));
        _service.Until(() =>
            new[] { Tester, Layout }.All(cell =>
                cell.IsMadeFrom(_site["exports/pair/pair.net"]) && cell.State == "current"
            )
        );
        await _service.UntilStatus(status => (bool)status["healthy"] && status.ToString().Contains(Tester.Revision));

        Assert.Contains("U1.interconnect.svf", Tester.Load());
        Assert.Contains("plan.json", Layout.Load());
        Assert.DoesNotContain("478f1647a992a772", Tester.Folders);
        Assert.Matches(
            $@"(?s)Nets renamed: C to D\..*Nets added: C\..*delivered +{TesterRevision}.*The first run",
            (await _service.Ask("history", "pair")).Out
        );
    }

    [Fact]
    public async Task Watch_TestLostAndShareUnmountedOverTheUpgrade_AreBothCaught()
    {
        File.Delete(_site["exports/pair/tb32p.bsd"]);
        File.Delete(_site["exports/pair/tbridge.json"]);
        Directory.Move(_site["layout"], _site["unmounted"]);

        _service.Start();

        await _service.UntilStatus(status => States(status) == "waiting retrying");
        Assert.Equal(("failed", TesterRevision), (Tester.State, Tester.Revision));
        Assert.Contains("scan U1.interconnect", Tester.Message);
        Assert.False(Directory.Exists(_site["layout"]));
    }

    [Fact]
    public void Watch_DesignDeletedUnderTheRelease_IsWithdrawn()
    {
        Directory.Delete(_site["exports/pair"], recursive: true);

        _service.Start();

        _service.Until(() => (Tester.State, Layout.State) == ("withdrawn", "withdrawn"));
        Assert.Contains("U1.interconnect.svf", Tester.Load());
    }

    private static string States(JsonNode status) =>
        string.Join(
            ' ',
            status["watch"]
                .AsArray()
                .SelectMany(folder => folder["designs"].AsArray())
                .SelectMany(design => design["destinations"].AsArray())
                .Select(to => (string)to["state"])
        );
}

using System.IO.Abstractions;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using ToolchainBridge.Commands;
using ToolchainBridge.Storage;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Service;

/// <summary>
/// The real program on the real disk. Scans are an hour apart, so what happens here happens by events.
/// </summary>
public sealed class ServiceProcessTests : IDisposable
{
    private const string Config = """
        { "settleSeconds": 0.2, "scanSeconds": 3600, "watch": [{ "folder": "exports", "deliver": [
          { "adapter": "probe-csv", "folder": "prober" }, { "adapter": "probe-csv", "folder": "flat", "layout": "flat" } ] }] }
        """;

    private readonly ScratchFolder _site = new();
    private readonly ServiceProcess _service;

    public ServiceProcessTests()
    {
        _service = new ServiceProcess(_site.Path);
        Directory.CreateDirectory(_site["exports"]);
        File.WriteAllText(_site["service.json"], Config);
    }

    private string Board => _site["exports/amp/amp.ipc"];

    private Cell Prober => new(new FileSystem(), _site["prober/amp"]);

    public void Dispose()
    {
        _service.Dispose();
        _site.Dispose();
    }

    [Fact]
    public async Task Watch_ADesignsLife_IsDeliveredAndToldByLogStatusAndHistory()
    {
        Assert.Contains("not running", (await _service.Ask("status")).Out);
        _service.Start();
        await _service.UntilStatus(status => (bool)status["healthy"]);
        Assert.Contains("service.already-running", (await _service.Ask("watch")).Error);

        Save(TinyBoard.With("A", "B"));
        _service.Until(() => Prober.IsMadeFrom(Board));
        Save(TinyBoard.With("A", "B", "[C]"));
        _service.Until(() => Prober.IsMadeFrom(Board));
        await _service.UntilStatus(status => status.ToString().Contains(Prober.Revision));
        var healthy = await _service.Ask("status");
        Assert.Equal(0, healthy.ExitCode);
        Assert.Matches($@"amp +\w+ +{Prober.Revision} +probe-csv", healthy.Out);

        Save(TinyBoard.CutOff("A"));
        await _service.UntilStatus(status => !(bool)status["healthy"]);
        Assert.Equal(1, (await _service.Ask("status")).ExitCode);

        var history = await _service.Ask("history", "amp");
        Assert.Matches(
            $@"(?s)failed +amp\.ipc:\d+.*Nets added: \[C\]\..*delivered +{Prober.Revision}.*The first run",
            history.Out
        );
        Assert.Equal(
            "[C]",
            (string)
                JsonNode.Parse((await _service.Ask("history", "amp", "--json")).Out)["runs"][1]["changes"]["added"][0]
        );
        Assert.Contains("Did you mean \"amp\"?", (await _service.Ask("history", "anp")).Error);

        _service.Kill();
        Assert.Matches(
            $@"INF \[amp {Prober.Revision}\] Delivered .* Nets added: \[C\]\.",
            File.ReadAllText(Directory.GetFiles(_site["state/logs"])[0])
        );
        Assert.False((bool)JsonNode.Parse((await _service.Ask("status", "--json")).Out)["running"]);
    }

    [Fact]
    public async Task Watch_ConfigEdited_KeepsRunningOnABadEditAndTakesAGoodOne()
    {
        _service.Start();
        await _service.UntilStatus(status => (bool)status["healthy"]);

        File.WriteAllText(_site["service.json"], Config.Replace("layout", "layuot"));
        await _service.UntilStatus(status => status["problems"].ToString().Contains("layuot"));
        Save(TinyBoard.With("A"));
        _service.Until(() => Prober.IsMadeFrom(Board));
        var revision = Prober.Revision;

        File.WriteAllText(
            _site["service.json"],
            Config.Replace("\"prober\"", "\"prober\", \"options\": { \"separator\": \";\" }")
        );
        _service.Until(() => Prober.Revision != revision);
        await _service.UntilStatus(status => (bool)status["healthy"]);
    }

    [Fact]
    public async Task Watch_KilledAsItDelivers_TheNextStartFinishes()
    {
        var flat = new Cell(new FileSystem(), _site["flat/amp"]);
        for (var round = 0; round < 3; round++)
        {
            Save(TinyBoard.With("A", $"N{round}"));
            _service.Start();
            _service.Until(() => Directory.Exists(Prober[".tbridge-staging"]) || Prober.IsMadeFrom(Board));
            _service.Kill();
            Prober.Load();
            flat.Load();
        }

        File.Delete(_site["state/service-status.json"]);
        _service.Start();
        await _service.UntilStatus(status =>
            status["watch"].AsArray() is [var folder]
            && folder["designs"].AsArray() is [var amp]
            && (string)amp["state"] == "current"
        );

        Assert.All([Prober, flat], cell =>
            Assert.True(cell.IsMadeFrom(Board) && cell.Load().Contains("route-top.csv") && cell.State == "current")
        );
        Assert.DoesNotContain(".tbridge-staging", Prober.Folders.Concat(flat.Folders));
    }

    [Fact]
    public async Task Watch_UnderSystemd_SaysReadyAndStopsCleanlyOnTerm()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "systemd is for Linux.");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified)
        {
            ReceiveTimeout = 180_000,
        };
        systemd.Bind(new UnixDomainSocketEndPoint(_site["notify"]));
        var said = new byte[100];

        _service.Start(
            "sh",
            "-c",
            "NOTIFY_SOCKET=$PWD/notify exec \"$0\" watch --config service.json",
            ServiceProcess.Program
        );
        Assert.Equal("READY=1", Encoding.ASCII.GetString(said, 0, systemd.Receive(said)));
        await _service.UntilStatus(status => (bool)status["healthy"]);
        OutsideProgram.Require("sh").Run(_site.Path, "-c", $"kill -TERM {_service.Process.Id}");
        await _service.Process.WaitForExitAsync();

        Assert.Equal(0, _service.Process.ExitCode);
        Assert.EndsWith("Stopped.", _service.Log);
    }

    [Fact]
    public async Task Watch_ManualDestination_IsReleasedTakenBackAndToldOf()
    {
        OutsideProgram.Require("sh");
        _service.Save(
            "service.json",
            """
            { "settleSeconds": 0.2, "metricsFile": "tbridge.prom", "notify": { "command": ["sh", "-c", "cat >> events"] },
              "watch": [{ "folder": "exports", "deliver": [{ "adapter": "probe-csv", "folder": "prober", "release": "manual" }] }] }
            """
        );
        Save(TinyBoard.With("A"));
        Assert.Contains("service.not-running", (await _service.Ask("release", "amp")).Error);
        _service.Start();
        _service.Until(() => Prober.State == "pending");

        Assert.Equal(0, (await _service.Ask("release", "amp")).ExitCode);
        var first = Prober.Revision;
        Assert.Equal(0, (await Tbridge.RunAsync("verify", _site["prober/amp"], "--max-age", "600")).ExitCode);
        Save(TinyBoard.With("A", "B"));
        await _service.UntilStatus(status =>
            status["notices"].AsArray() is [var waits] && !((string)waits).Contains(first)
        );
        Assert.Matches(
            $@"(?s)in use +{first}.*Changed: amp\.ipc.*Nets added: B\..*Nothing is released",
            (await _service.Ask("release", "amp", "--dry-run")).Out
        );
        Assert.Equal(1, await DeclineAsync());
        Assert.Equal(first, Prober.Revision);

        await _service.Ask("release", "amp", "--note", "ECO 7");
        var second = Prober.Revision;
        Assert.True(Prober.IsMadeFrom(Board));
        Assert.Contains("release.unknown-revision", (await _service.Ask("release", "amp", "--revision", "none")).Error);
        Assert.Matches(
            @"(?s)Nets removed: B\..*Released",
            (await _service.Ask("release", "amp", "--revision", first[..6])).Out
        );

        Assert.Equal((first, "current"), (Prober.Revision, Prober.State));
        Assert.Matches(
            $@"(?s)released by {Environment.UserName}\s+released +{first} .*in place of {second}.*note +ECO 7",
            (await _service.Ask("history", "amp")).Out
        );
        _service.Until(() =>
            File.Exists(_site["events"]) && File.ReadAllText(_site["events"]).Contains($"Revision {first} is in")
        );
        Assert.Contains("\"event\": \"waiting\"", File.ReadAllText(_site["events"]));
        Assert.Contains("tbridge_healthy 1\n", File.ReadAllText(_site["tbridge.prom"]));

        Save(TinyBoard.CutOff("A"));
        await _service.UntilStatus(status => !(bool)status["healthy"]);
        Assert.Equal((1, "current"), ((await _service.Ask("release", "amp")).ExitCode, Prober.State));
    }

    [Theory]
    [InlineData("var")]
    [InlineData("far/away")]
    public async Task Status_ConfigBrokenBeyondReading_StillFindsTheService(string stateFolder)
    {
        _service.Save(
            "service.json",
            Config.Replace("\"scanSeconds", $"\"stateFolder\": \"{stateFolder}\", \"scanSeconds")
        );
        Save(TinyBoard.With("A"));
        _service.Start();
        await _service.UntilStatus(status => status.ToString().Contains("\"current\""));

        _service.Save("service.json", "{ broken");

        var status = JsonNode.Parse((await _service.Ask("status", "--json")).Out);
        Assert.True((bool)status["running"]);
        Assert.Contains("service.json:1:", (string)Assert.Single(status["problems"].AsArray()));
        Assert.Contains("The first run", (await _service.Ask("history", "amp")).Out);
    }

    [Fact]
    public void Watch_ExportLockedByAnother_IsReadWithNoLockOfOurs()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows enforces every lock.");
        Save(TinyBoard.With("A"));
        using var designer = UnixFiles.OpenLocked(Board, isExclusive: true);

        _service.Start();

        _service.Until(() => Prober.State is not null);
        Assert.Equal("current", Prober.State);
    }

    private Task<int> DeclineAsync() =>
        Cli.RunAsync(
            ["release", "amp", "--config", _site["service.json"]],
            new CommandContext(new FileSystem(), TimeProvider.System, TextWriter.Null, TextWriter.Null)
            {
                ReadAnswer = () => "",
            }
        );

    private void Save(string text) => _service.Save("exports/amp/amp.ipc", text);
}

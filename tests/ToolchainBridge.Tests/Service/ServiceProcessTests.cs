using System.Collections.Concurrent;
using System.Diagnostics;
using System.IO.Abstractions;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Service;

/// <summary>The real program on the real disk. Scans are an hour apart, so what happens here happens by events.</summary>
public sealed class ServiceProcessTests : IDisposable
{
    private const string Config = """
        { "settleSeconds": 0.2, "scanSeconds": 3600, "watch": [{ "folder": "exports", "deliver": [
          { "adapter": "probe-csv", "folder": "prober" }, { "adapter": "probe-csv", "folder": "flat", "layout": "flat" } ] }] }
        """;

    private readonly ScratchFolder _site = new();
    private readonly ConcurrentQueue<string> _log = new();
    private Process _service;

    public ServiceProcessTests()
    {
        Directory.CreateDirectory(_site["exports"]);
        File.WriteAllText(_site["service.json"], Config);
    }

    private string Board => _site["exports/amp/amp.ipc"];

    private Cell Prober => new(new FileSystem(), _site["prober/amp"]);

    public void Dispose()
    {
        Kill();
        _site.Dispose();
    }

    [Fact]
    public async Task Watch_ADesignsLife_IsDeliveredAndToldByLogStatusAndHistory()
    {
        Assert.Contains("not running", (await Ask("status")).Out);
        Start();
        await UntilStatus(status => (bool)status["healthy"]);
        Assert.Contains("service.already-running", (await Ask("watch")).Error);

        Save(TinyBoard.With("A", "B"));
        Until(() => Prober.IsMadeFrom(Board));
        Save(TinyBoard.With("A", "B", "[C]"));
        Until(() => Prober.IsMadeFrom(Board));
        await UntilStatus(status => status.ToString().Contains(Prober.Revision));
        var healthy = await Ask("status");
        Assert.Equal(0, healthy.ExitCode);
        Assert.Matches($@"amp +\w+ +{Prober.Revision} +probe-csv", healthy.Out);

        Save(TinyBoard.CutOff("A"));
        await UntilStatus(status => !(bool)status["healthy"]);
        Assert.Equal(1, (await Ask("status")).ExitCode);

        var history = await Ask("history", "amp");
        Assert.Matches($@"(?s)failed +amp\.ipc:\d+.*Nets added: \[C\]\..*delivered +{Prober.Revision}.*The first run", history.Out);
        Assert.Equal("[C]", (string)JsonNode.Parse((await Ask("history", "amp", "--json")).Out)["runs"][1]["changes"]["added"][0]);
        Assert.Contains("Did you mean \"amp\"?", (await Ask("history", "anp")).Error);

        Kill();
        Assert.Matches(
            $@"INF \[amp {Prober.Revision}\] Delivered .* Nets added: \[C\]\.",
            File.ReadAllText(Directory.GetFiles(_site["state/logs"])[0])
        );
        Assert.False((bool)JsonNode.Parse((await Ask("status", "--json")).Out)["running"]);
    }

    [Fact]
    public async Task Watch_ConfigEdited_KeepsRunningOnABadEditAndTakesAGoodOne()
    {
        Start();
        await UntilStatus(status => (bool)status["healthy"]);

        File.WriteAllText(_site["service.json"], Config.Replace("layout", "layuot"));
        await UntilStatus(status => status["problems"].ToString().Contains("layuot"));
        Save(TinyBoard.With("A"));
        Until(() => Prober.IsMadeFrom(Board));
        var revision = Prober.Revision;

        File.WriteAllText(_site["service.json"], Config.Replace("\"prober\"", "\"prober\", \"options\": { \"separator\": \";\" }"));
        Until(() => Prober.Revision != revision);
        await UntilStatus(status => (bool)status["healthy"]);
    }

    [Fact]
    public async Task Watch_KilledAsItDelivers_TheNextStartFinishes()
    {
        var flat = new Cell(new FileSystem(), _site["flat/amp"]);
        for (var round = 0; round < 3; round++)
        {
            Save(TinyBoard.With("A", $"N{round}"));
            Start();
            Until(() => Directory.Exists(Prober[".tbridge-staging"]) || Prober.IsMadeFrom(Board));
            Kill();
            Prober.Load();
            flat.Load();
        }

        File.Delete(_site["state/service-status.json"]);
        Start();
        await UntilStatus(status =>
            status["watch"].AsArray() is [var folder] && folder["designs"].AsArray() is [var amp] && (string)amp["state"] == "current"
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
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { ReceiveTimeout = 180_000 };
        systemd.Bind(new UnixDomainSocketEndPoint(_site["notify"]));
        var said = new byte[100];

        Start("sh", "-c", "NOTIFY_SOCKET=$PWD/notify exec \"$0\" watch --config service.json", Program);
        Assert.Equal("READY=1", Encoding.ASCII.GetString(said, 0, systemd.Receive(said)));
        await UntilStatus(status => (bool)status["healthy"]);
        OutsideProgram.Require("sh").Run(_site.Path, "-c", $"kill -TERM {_service.Id}");
        await _service.WaitForExitAsync();

        Assert.Equal(0, _service.ExitCode);
        Assert.EndsWith("Stopped.", _log.Last(line => line is not null));
    }

    private static string Program => Path.Join(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "tbridge.exe" : "tbridge");

    private void Start() => Start(Program, "watch", "--config", "service.json");

    private void Start(string program, params string[] arguments)
    {
        _service = Process.Start(new ProcessStartInfo(program, arguments) { WorkingDirectory = _site.Path, RedirectStandardError = true });
        _service.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data);
        _service.BeginErrorReadLine();
    }

    private void Kill()
    {
        _service?.Kill();
        _service?.WaitForExit();
        _service?.Dispose();
        _service = null;
    }

    // By rename, so that however slow the machine is, the service never settles on half a save.
    private void Save(string text)
    {
        Directory.CreateDirectory(_site["exports/amp"]);
        File.WriteAllText(Board + ".tmp", text);
        File.Move(Board + ".tmp", Board, overwrite: true);
    }

    private void Until(Func<bool> condition) => Wait.Until(condition, () => string.Join('\n', _log));

    private Task UntilStatus(Func<JsonNode, bool> condition) =>
        Task.Run(() =>
            Until(() =>
            {
                Thread.Sleep(100);
                return condition(JsonNode.Parse(Ask("status", "--json").Result.Out));
            })
        );

    private Task<Tbridge.Outcome> Ask(params string[] arguments) => Tbridge.RunAsync([.. arguments, "--config", _site["service.json"]]);
}

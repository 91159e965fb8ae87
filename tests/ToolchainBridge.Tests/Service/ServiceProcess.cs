using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json.Nodes;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Service;

/// <summary>The real program on the real disk, running with the <c>service.json</c> of a folder.</summary>
internal sealed class ServiceProcess(string folder) : IDisposable
{
    private readonly ConcurrentQueue<string> _log = new();

    public static string Program =>
        Path.Join(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "tbridge.exe" : "tbridge");

    public Process Process { get; private set; }

    public string Log => string.Join('\n', _log.Where(line => line is not null));

    public void Start() => Start(Program, "watch", "--config", "service.json");

    public void Start(string program, params string[] arguments)
    {
        Process = Process.Start(
            new ProcessStartInfo(program, arguments) { WorkingDirectory = folder, RedirectStandardError = true }
        );
        Process.ErrorDataReceived += (_, line) => _log.Enqueue(line.Data);
        Process.BeginErrorReadLine();
    }

    public void Kill()
    {
        Process?.Kill();
        Process?.WaitForExit();
        Process?.Dispose();
        Process = null;
    }

    /// <summary>
    /// Saves by rename, so that however slow the machine is, the service never settles on half a save.
    /// </summary>
    public void Save(string relative, string text)
    {
        var path = Path.Join(folder, relative);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path + ".tmp", text);
        File.Move(path + ".tmp", path, overwrite: true);
    }

    public void Until(Func<bool> condition) => Wait.Until(condition, () => Log);

    public Task UntilStatus(Func<JsonNode, bool> condition) =>
        Task.Run(() =>
            Until(() =>
            {
                Thread.Sleep(100);
                return condition(JsonNode.Parse(Ask("status", "--json").Result.Out));
            })
        );

    public Task<Tbridge.Outcome> Ask(params string[] arguments) =>
        Tbridge.RunAsync([.. arguments, "--config", Path.Join(folder, "service.json")]);

    public void Dispose() => Kill();
}

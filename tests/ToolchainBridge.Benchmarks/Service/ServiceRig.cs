using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace ToolchainBridge.Benchmarks.Service;

/// <summary>
/// The real service in a folder of its own, seen only through its files, as a cell and an administrator see it.
/// </summary>
internal sealed class ServiceRig : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly string _root = Directory.CreateTempSubdirectory("tbridge-bench-").FullName;
    private readonly string _program;
    private readonly string[] _destinations;

    /// <param name="destinations">
    /// Adapters, each delivered to a folder of its name. One that ends in <c>.flat</c> gets that layout.
    /// </param>
    /// <param name="keys">More keys for the config, each followed by a comma.</param>
    public ServiceRig(string program, string[] destinations, string keys = "")
    {
        (_program, _destinations) = (program, destinations);
        Directory.CreateDirectory(this["exports"]);
        var deliver = JsonSerializer.Serialize(
            destinations.Select(name => new
            {
                adapter = name.Split('.')[0],
                folder = name,
                layout = name.Contains('.') ? "flat" : "revisions",
            })
        );
        File.WriteAllText(
            this["service.json"],
            $$"""{ {{keys}} "watch": [{ "folder": "exports", "deliver": {{deliver}} }] }"""
        );
    }

    public Process Service { get; private set; }

    public string this[string relative] => Path.Join(_root, relative);

    public static string Hash(string path) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));

    public void Add(string name, string source)
    {
        foreach (var file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = this[$"exports/{name}/{Path.GetRelativePath(source, file)}"];
            Directory.CreateDirectory(Path.GetDirectoryName(copy));
            File.WriteAllBytes(copy, File.ReadAllBytes(file));
        }
    }

    public Process Launch(params string[] arguments)
    {
        var process = Process.Start(
            new ProcessStartInfo(_program, arguments)
            {
                WorkingDirectory = _root,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        );
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        return process;
    }

    public void Start() => Service = Launch("watch", "--config", "service.json");

    public void Kill()
    {
        Service?.Kill();
        Service?.WaitForExit();
        Service?.Dispose();
        Service = null;
    }

    /// <summary>The design's folder in each destination.</summary>
    public IEnumerable<string> Folders(string design) =>
        _destinations.Select(destination => this[$"{destination}/{design}"]);

    public static JsonNode Json(string folder, string name)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllBytes(Path.Join(folder, name)));
        }
        catch (IOException)
        {
            return null;
        }
    }

    public static bool IsMadeFrom(string folder, string inputHash) =>
        Json(folder, "manifest.json")?["inputs"].AsArray().Any(input => (string)input["sha256"] == inputHash) ?? false;

    /// <param name="destination">Null for all of them.</param>
    public bool IsDelivered(string design, string inputHash, string destination = null)
    {
        var folders = destination is null ? Folders(design) : [this[$"{destination}/{design}"]];
        return folders.All(folder =>
            IsMadeFrom(folder, inputHash) && (string)Json(folder, "status.json")?["state"] == "current"
        );
    }

    /// <summary>Gives whether it came true before the service ended or patience did.</summary>
    public bool Until(Func<bool> condition, int pollMilliseconds = 20)
    {
        for (var watch = Stopwatch.StartNew(); !condition(); Thread.Sleep(pollMilliseconds))
        {
            if (watch.Elapsed > Patience || Service.HasExited)
            {
                return false;
            }
        }

        return true;
    }

    public void Await(string design, string inputHash, string destination = null)
    {
        if (!Until(() => IsDelivered(design, inputHash, destination)))
        {
            throw new TimeoutException($"{design} was not delivered.");
        }
    }

    /// <summary>
    /// Saves settings for a copy of the sample that give other files for each number, quickly. Gives their hash.
    /// </summary>
    public string EditSample(int number, string design = "trio")
    {
        var path = this[$"exports/{design}/tbridge.json"];
        File.WriteAllText(
            path,
            $$"""
            { "scan": { "ssol": {{4 + (number % 17)}} },
              "probe": { "effort": "quick", "frame": { "origin": { "x": {{number}}, "y": 0 } } },
              "bist": { "cycles": 255 } }
            """
        );
        return Hash(path);
    }

    public void Dispose()
    {
        Kill();
        Directory.Delete(_root, recursive: true);
    }
}

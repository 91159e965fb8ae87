using System.Text.Json.Nodes;

namespace ToolchainBridge.Tests.Commands;

/// <summary>
/// The sample as a bare board, run once for each mode, with a reference learnt from three simulated boards.
/// </summary>
public sealed class ProbeSample : IAsyncLifetime
{
    private readonly ScratchFolder _folder = new();

    internal string Screen => _folder["one-pad"];

    internal string Reference => _folder["reference.json"];

    internal string[] Routes =>
        [_folder["one-pad/probe-csv/route-top.csv"], _folder["one-pad/probe-csv/route-bottom.csv"]];

    /// <summary>The text of a fourth good board's readings.</summary>
    internal string Good { get; private set; }

    public async ValueTask InitializeAsync()
    {
        await RunAsync("one-pad", """{ "effort": "quick" }""");
        Directory.CreateDirectory(_folder["good"]);
        foreach (var seed in new[] { "1", "2", "3" })
        {
            await File.WriteAllTextAsync(_folder[$"good/{seed}.csv"], await SimulateAsync([.. Routes, "--seed", seed]));
        }

        Good = await SimulateAsync([.. Routes, "--seed", "4"]);
        Assert.Equal(0, (await Tbridge.RunAsync("learn", Screen, _folder["good"], "--out", Reference)).ExitCode);
    }

    public ValueTask DisposeAsync()
    {
        _folder.Dispose();
        return ValueTask.CompletedTask;
    }

    internal static async Task<string> SimulateAsync(params string[] arguments)
    {
        var outcome = await Tbridge.RunAsync(["simulate-probe", Repository.Sample, .. arguments]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Out;
    }

    /// <summary>The verdict, and then each fault's kind and nets.</summary>
    internal static string Summary(Tbridge.Outcome outcome)
    {
        var json = JsonNode.Parse(outcome.Out);
        Assert.True(json["verdict"] is not null, outcome.Error);
        Assert.Equal((string)json["verdict"] == "passed" ? 0 : 1, outcome.ExitCode);
        var faults = json["faults"]
            .AsArray()
            .Select(fault => $"{fault["kind"]} {string.Join(' ', fault["nets"].AsArray())}");
        return string.Join("; ", faults.Prepend((string)json["verdict"]));
    }

    /// <summary>The output of <c>run</c> with these probe settings, made once for each name.</summary>
    internal async Task<string> RunAsync(string name, string probe, string options = "{}")
    {
        if (!Directory.Exists(_folder[name]))
        {
            await File.WriteAllTextAsync(_folder[name + ".json"], $$"""{ "probe": {{probe}} }""");
            string[] flags =
            [
                "--out",
                _folder[name],
                "--settings",
                _folder[name + ".json"],
                "--adapter",
                "probe-csv",
                "--options",
                options,
            ];
            var outcome = await Tbridge.RunAsync(["run", Repository.Sample, .. flags]);
            Assert.True(outcome.ExitCode == 0, outcome.Error);
        }

        return _folder[name];
    }
}

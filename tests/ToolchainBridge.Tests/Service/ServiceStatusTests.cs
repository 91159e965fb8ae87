using System.IO.Abstractions;
using System.Text.Json.Nodes;
using ToolchainBridge.Service;
using ToolchainBridge.Tests.Commands;

namespace ToolchainBridge.Tests.Service;

public sealed class ServiceStatusTests
{
    private const string Version1 = """
        { "version": 1, "program": "0.1.0", "updated": "2001-02-03T04:05:06+00:00", "configErrors": [],
          "watch": [{ "folder": "/exports", "designs": [
            { "name": "amp", "state": "retrying",
              "destinations": [{ "folder": "/tester", "adapters": "svf", "state": "retrying", "message": "Full." }] }
        ] }] }
        """;

    [Fact]
    public async Task Status_ServiceHoldsItsLockButHasGoneQuiet_IsNotHealthy()
    {
        using var site = new ScratchFolder();
        File.WriteAllText(site["service.json"], """{ "watch": "wrong for now", "stateFolder": "var" }""");
        var state = new StateFolder(site["var"]);
        using var running = await state.LockAsync(new FileSystem(), TimeProvider.System, CancellationToken.None);
        File.WriteAllText(state.Status, Version1);

        var outcome = await Tbridge.RunAsync("status", "--json", "--config", site["service.json"]);

        Assert.Equal(1, outcome.ExitCode);
        Assert.Equal(
            ["The service has stopped writing its status.", "amp to /tester: Full."],
            JsonNode.Parse(outcome.Out)["problems"].AsArray().GetValues<string>()
        );
    }
}

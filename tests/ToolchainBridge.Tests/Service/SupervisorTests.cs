using System.IO.Abstractions;
using System.IO.Abstractions.TestingHelpers;
using Microsoft.Extensions.Time.Testing;
using Serilog.Core;
using ToolchainBridge.History;
using ToolchainBridge.Service;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Tests.Service;

public sealed class SupervisorTests
{
    [Fact]
    public async Task Execute_UnforeseenFault_IsHandedOnBeforeTheHostStopsInGoodOrder()
    {
        using var scratch = new ScratchFolder();
        var (clock, faults) = (new FakeTimeProvider(), 0);
        var files = Intercepted.Around(new MockFileSystem(), operation =>
            _ = operation.Contains("service-status") ? throw new InvalidOperationException() : 0
        );
        var config = new LoadedConfig(
            Path.GetFullPath("/service.json"),
            new ServiceConfig(),
            new StateFolder(Path.GetFullPath("/state")),
            "",
            []
        );
        var history = new HistoryStore(new FileSystem(), scratch["history.db"], clock, Logger.None);
        using var supervisor = new Supervisor(
            config,
            files,
            clock,
            history,
            Logger.None,
            new LoggingLevelSwitch(),
            () => faults++
        );

        await supervisor.StartAsync(default);

        await Assert.ThrowsAsync<InvalidOperationException>(() => supervisor.ExecuteTask);
        Assert.Equal(1, faults);
    }
}

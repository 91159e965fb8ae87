using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Hosting.Systemd;
using Microsoft.Extensions.Hosting.WindowsServices;
using Serilog;
using Serilog.Core;
using ToolchainBridge.History;
using ToolchainBridge.Service;

namespace ToolchainBridge.Commands;

internal sealed class WatchCommand : ICommand
{
    public Command Define(CommandContext context)
    {
        var config = ConfigOption.Create();
        var command = new Command(
            "watch",
            "Run the service: watch export folders, and deliver new results on each change."
        )
        {
            config,
        };
        command.SetAction((parsed, cancellation) => RunAsync(parsed.GetRequiredValue(config), context, cancellation));
        return command;
    }

    private static async Task<int> RunAsync(string config, CommandContext context, CancellationToken cancellation)
    {
        var files = context.Files;
        var clock = context.Clock;
        var loaded = ConfigLoader.Load(files, config);
        using var stateLock = await loaded.State.LockAsync(files, clock, cancellation);
        var level = new LoggingLevelSwitch(loaded.Config.Log.Level);
        await using var log = ServiceLog.Create(loaded, level);
        var history = new HistoryStore(files, loaded.State.History, clock, log);
        history.Prepare();
        StateFolderFinder.LeavePointer(files, loaded.ConfigFile, loaded.State);

        // Timers and events must find a thread while the route search keeps one busy on every core.
        ThreadPool.SetMinThreads(
            (Environment.ProcessorCount * loaded.Config.Concurrency) + loaded.Watched.Count + 2,
            1
        );

        using var supervisor = new Supervisor(loaded, files, clock, history, log, level, () =>
            ExitIfWindowsService(log)
        );
        var builder = Host.CreateEmptyApplicationBuilder(
            new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory }
        );
        builder
            .Services.AddWindowsService(options => options.ServiceName = "ToolchainBridge")
            .AddSerilog(log)
            .AddSingleton<IHostedService>(supervisor)
            .Configure<HostOptions>(options => options.ShutdownTimeout = TimeSpan.FromSeconds(10));

        // AddSystemd() would ask whether the parent is systemd, and so never report ready behind a script or with
        // ProtectProc.
        if (OperatingSystem.IsLinux() && new SystemdNotifier() is { IsEnabled: true } notifier)
        {
            builder.Services.AddSingleton<ISystemdNotifier>(notifier).AddSingleton<IHostLifetime, SystemdLifetime>();
        }

        await builder.Build().RunAsync(cancellation);
        return supervisor.ExecuteTask is { IsFaulted: true } ? ExitCode.Failed : ExitCode.Done;
    }

    // The host would report an orderly stop, after which Windows takes no recovery action. It does when the process
    // just ends.
    private static void ExitIfWindowsService(Logger log)
    {
        if (WindowsServiceHelpers.IsWindowsService())
        {
            log.Dispose();
            Environment.Exit(ExitCode.Failed);
        }
    }
}

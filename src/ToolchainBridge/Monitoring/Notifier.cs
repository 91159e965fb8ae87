using System.Threading.Channels;
using Serilog;
using ToolchainBridge.Messages;
using ToolchainBridge.Status;

namespace ToolchainBridge.Monitoring;

/// <summary>
/// Runs the administrator's command for one event after another, on its own, so that a slow one holds nothing up.
/// </summary>
internal sealed class Notifier(TimeProvider clock, StatusChanges statusChanges, ILogger log)
{
    private const int MostWaiting = 10_000;

    private readonly Channel<(NotifyCommand Command, ServiceEvent Event)> _waiting = Channel.CreateBounded<(
        NotifyCommand,
        ServiceEvent
    )>(new BoundedChannelOptions(MostWaiting) { FullMode = BoundedChannelFullMode.DropOldest }, _ =>
        log.Warning("The notify command cannot keep up, so the oldest event is dropped.")
    );

    private volatile CommandFailure? _failure;

    /// <summary>Why a command failed when it was last run; null when it did not.</summary>
    public string? ProblemOf(NotifyCommand? command) =>
        _failure is { } failure && ReferenceEquals(failure.Command, command) ? failure.Message : null;

    public void Send(NotifyCommand? command, IEnumerable<ServiceEvent> events)
    {
        foreach (var happened in events.Where(happened => command?.Wants(happened.Event) == true))
        {
            _waiting.Writer.TryWrite((command!, happened));
        }
    }

    /// <summary>Lets <see cref="RunAsync"/> end once the events that wait have been told.</summary>
    public void Complete() => _waiting.Writer.TryComplete();

    public async Task RunAsync(CancellationToken cancellation)
    {
        await foreach (var (command, happened) in _waiting.Reader.ReadAllAsync(cancellation))
        {
            string? cause;
            try
            {
                cause = await command.RunAsync(happened, clock, cancellation);
            }
            catch (Exception failure) when (!cancellation.IsCancellationRequested)
            {
                cause = failure.Message;
            }

            var kind = happened.Event.ToString().ToLowerInvariant();
            _failure = cause is null
                ? null
                : new CommandFailure(
                    command,
                    $"The notify command {command.Program} failed on a \"{kind}\" event. {cause}"
                );
            statusChanges.Note();
            if (_failure is { } failed)
            {
                log.ForDesign(happened.Design ?? "-").Warning("{Message}", failed.Message);
            }
        }
    }

    private sealed record CommandFailure(NotifyCommand Command, string Message);
}

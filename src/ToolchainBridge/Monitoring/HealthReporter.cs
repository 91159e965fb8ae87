using System.IO.Abstractions;
using System.Text;
using Serilog;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Monitoring;

/// <summary>
/// Makes a status known: as events, in the metrics file, and in the file that <c>tbridge status</c> reads.
/// </summary>
internal sealed class HealthReporter(
    IFileSystem files,
    string statusFile,
    EventTracker events,
    Notifier notifier,
    ILogger log
)
{
    private readonly HashSet<string> _unwritable = [];

    /// <summary>Gives whether the status file could be written.</summary>
    /// <param name="isRunning">False when the service is stopping.</param>
    public bool Report(ServiceStatus status, NotifyCommand? command, string? metricsFile, bool isRunning)
    {
        // Events are tracked even with no command, so that setting one does not tell the past.
        notifier.Send(command, events.Next(status));
        status = With(status, notifier.ProblemOf(command));
        if (metricsFile is not null)
        {
            status = With(status, Write("metrics", metricsFile, Encoding.UTF8.GetBytes(Metrics.Of(status, isRunning))));
        }

        return Write("status", statusFile, StoredJson.Bytes(status)) is null;
    }

    private static ServiceStatus With(ServiceStatus status, string? problem) =>
        problem is null ? status : status with { ConfigErrors = [.. status.ConfigErrors, problem] };

    /// <summary>Gives why the file cannot be written, which is logged once; null when it was.</summary>
    private string? Write(string what, string path, byte[] content)
    {
        try
        {
            WholeFile.Replace(files, path, content);
            _unwritable.Remove(path);
            return null;
        }
        catch (Exception failure) when (failure.IsFileFailure())
        {
            var problem = $"The {what} file cannot be written: {failure.Message}";
            if (_unwritable.Add(path))
            {
                log.Warning("{Problem}", problem);
            }

            return problem;
        }
    }
}

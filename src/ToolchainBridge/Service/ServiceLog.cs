using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using ToolchainBridge.Messages;

namespace ToolchainBridge.Service;

/// <summary>
/// The service's log: to standard error and to rolling files, with the design and revision on each line.
/// </summary>
internal static class ServiceLog
{
    private const string Line =
        "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} {Level:u3} [{Design} {Revision}] {Message:lj}{NewLine}{Exception}";

    public static Logger Create(LoadedConfig loaded, LoggingLevelSwitch level) =>
        new LoggerConfiguration()
            .MinimumLevel.ControlledBy(level)
            .MinimumLevel.Override("Microsoft", LogEventLevel.Warning)
            .Enrich.With<OneLine>()
            .WriteTo.Console(
                outputTemplate: Line,
                formatProvider: CultureInfo.InvariantCulture,
                standardErrorFromLevel: LogEventLevel.Verbose
            )
            .WriteTo.File(
                Path.Join(loaded.LogFolder, "tbridge-.log"),
                outputTemplate: Line,
                formatProvider: CultureInfo.InvariantCulture,
                fileSizeLimitBytes: 50 << 20,
                rollingInterval: RollingInterval.Day,
                rollOnFileSizeLimit: true,
                retainedFileCountLimit: loaded.Config.Log.KeepFiles
            )
            .CreateLogger();

    /// <summary>
    /// Fills the columns that a line has no value for, and keeps a name from a design from forging a line.
    /// </summary>
    private sealed class OneLine : ILogEventEnricher
    {
        public void Enrich(LogEvent logEvent, ILogEventPropertyFactory propertyFactory)
        {
            logEvent.AddPropertyIfAbsent(propertyFactory.CreateProperty("Design", "-"));
            logEvent.AddPropertyIfAbsent(propertyFactory.CreateProperty("Revision", "-"));
            foreach (var (name, value) in logEvent.Properties.ToList())
            {
                if (value is ScalarValue { Value: string text } && text.Any(char.IsControl))
                {
                    logEvent.AddOrUpdateProperty(propertyFactory.CreateProperty(name, FindingPrinter.Printable(text)));
                }
            }
        }
    }
}

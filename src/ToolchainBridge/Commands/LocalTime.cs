using System.Globalization;

namespace ToolchainBridge.Commands;

internal static class LocalTime
{
    /// <summary>A time as the log writes it, so that the two can be laid side by side.</summary>
    public static string Of(DateTimeOffset time) =>
        time.ToLocalTime().ToString("yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture);
}

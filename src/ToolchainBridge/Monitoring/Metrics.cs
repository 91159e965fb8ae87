using System.Globalization;
using System.Text;
using ToolchainBridge.Status;

namespace ToolchainBridge.Monitoring;

/// <summary>
/// The service's health in Prometheus's text format 0.0.4, as node_exporter's textfile collector reads it.
/// </summary>
internal static class Metrics
{
    /// <param name="isRunning">False in the last file, which the service writes as it stops.</param>
    public static string Of(ServiceStatus status, bool isRunning)
    {
        var problems = status.Problems().Count();
        var designs = status
            .Watch.SelectMany(folder => folder.Designs, (folder, design) => (folder.Folder, Design: design))
            .ToList();
        var text = new StringBuilder();
        Gauge("info", "The version of the program.", [(Label("version", status.Program), 1)]);
        Gauge("running", "1 until the service is stopped.", [("", isRunning ? 1 : 0)]);
        Gauge("heartbeat_timestamp_seconds", "When this file was written.", [("", status.Updated.ToUnixTimeSeconds())]);
        Gauge(
            "healthy",
            "1 while the service runs and nothing needs attention.",
            [("", isRunning && problems == 0 ? 1 : 0)]
        );
        Gauge("problems", "How many things need attention.", [("", problems)]);
        Gauge(
            "designs",
            "How many designs are in each state.",
            Enum.GetValues<WorkState>()
                .Select(state => (Label("state", Word(state)), (long)designs.Count(each => each.Design.State == state)))
        );
        Gauge(
            "delivery_state",
            "1 for the state that each design is in at each destination.",
            from each in designs
            from destination in each.Design.Destinations
            let place = $"{Label("folder", each.Folder)},{Label("design", each.Design.Name)},{Label("destination", destination.Folder)}"
            select ($"{place},{Label("state", Word(each.Design.StateAt(destination)))}", 1L)
        );
        return text.ToString();

        void Gauge(string name, string help, IEnumerable<(string Labels, long Value)> samples)
        {
            text.Append(CultureInfo.InvariantCulture, $"# HELP tbridge_{name} {help}\n# TYPE tbridge_{name} gauge\n");
            foreach (var (labels, value) in samples)
            {
                text.Append(
                    CultureInfo.InvariantCulture,
                    $"tbridge_{name}{(labels.Length == 0 ? "" : $"{{{labels}}}")} {value}\n"
                );
            }
        }
    }

    private static string Word(WorkState state) => state.ToString().ToLowerInvariant();

    private static string Label(string name, string value) =>
        $"{name}=\"{new StringBuilder(value).Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("\n", "\\n")}\"";
}

using System.CommandLine;
using ToolchainBridge.Messages;
using ToolchainBridge.Service;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;

namespace ToolchainBridge.Commands;

internal sealed class StatusCommand : ICommand
{
    public Command Define(CommandContext context)
    {
        var config = ConfigOption.Create();
        var json = new Option<bool>("--json") { Description = "Print the status as JSON." };
        var command = new Command(
            "status",
            "Show the state of the service and each design. Exits with 1 when something needs attention."
        )
        {
            config,
            json,
        };
        command.SetAction(parsed =>
        {
            var report = Read(parsed.GetRequiredValue(config), context);
            if (parsed.GetValue(json))
            {
                context.Out.Write(StrictJson.Write(report));
            }
            else
            {
                Print(report, context.Out);
            }

            return report.Healthy ? ExitCode.Done : ExitCode.Failed;
        });
        return command;
    }

    private static Report Read(string config, CommandContext context)
    {
        var state = StateFolderFinder.Find(context.Files, config, out var configErrors);
        var isRunning = state.IsLocked();
        var status = StoredJson.Read<ServiceStatus>(context.Files, state.Status);
        string[] ofService = (isRunning, status) switch
        {
            (false, _) => ["The service is not running."],
            (_, null) => ["The service has not written its status yet."],
            _ when context.Clock.GetUtcNow() - status.Updated > 3 * ServiceStatus.Heartbeat =>
            [
                "The service has stopped writing its status.",
            ],
            _ => [],
        };
        var unreportedConfigErrors =
            isRunning && status?.ConfigErrors.Count > 0 ? [] : configErrors.Select(error => error.ToString());
        List<string> problems = [.. ofService, .. unreportedConfigErrors, .. status?.Problems() ?? []];
        return new Report(
            problems.Count == 0,
            isRunning,
            status?.Program,
            status?.Updated,
            problems,
            [.. status?.Notices() ?? []],
            status?.Watch ?? []
        );
    }

    private static void Print(Report report, TextWriter output)
    {
        if (report.Updated is { } time)
        {
            var heading = report.Running
                ? "The service is running. As of"
                : "This is the last status that the service wrote, at";
            output.WriteLine($"{heading} {LocalTime.Of(time)}:");
            output.WriteLine();
        }

        foreach (var folder in report.Watch)
        {
            var designs = folder.Designs.Where(design => design.State != WorkState.Empty).ToList();
            output.WriteLine($"{folder.Folder}: {Prose.Count(designs.Count, "design")}");
            if (designs.Count > 0)
            {
                TextTable.Write(
                    output,
                    ["DESIGN", "STATE", "REVISION", "ADAPTER", "DESTINATION"],
                    designs.SelectMany(Rows)
                );
            }

            output.WriteLine();
        }

        if (report.Notices.Count > 0)
        {
            output.WriteLine("Worth knowing:");
            report.Notices.ToList().ForEach(notice => output.WriteLine($"  {FindingPrinter.Printable(notice)}"));
            output.WriteLine();
        }

        output.WriteLine(report.Healthy ? "Nothing needs attention." : "Needs attention:");
        report.Problems.ToList().ForEach(problem => output.WriteLine($"  {FindingPrinter.Printable(problem)}"));
    }

    private static IEnumerable<string[]> Rows(DesignStatus design) =>
        design.Destinations.Select(destination =>
        {
            var word = design.StateAt(destination).ToString().ToLowerInvariant();
            return new[] { design.Name, word, destination.Revision ?? "-", destination.Adapters, destination.Folder };
        });

    /// <summary>The fields of <c>--json</c>.</summary>
    private sealed record Report(
        bool Healthy,
        bool Running,
        string? Program,
        DateTimeOffset? Updated,
        IReadOnlyList<string> Problems,
        IReadOnlyList<string> Notices,
        IReadOnlyList<FolderStatus> Watch
    );
}

using System.CommandLine;
using ToolchainBridge.Findings;
using ToolchainBridge.History;
using ToolchainBridge.Messages;
using ToolchainBridge.Service;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

internal sealed class HistoryCommand : ICommand
{
    private const int HashDigits = 12;

    private readonly Argument<string> _design = DesignNameArgument.Create();
    private readonly Option<string> _config = ConfigOption.Create();

    private readonly Option<int> _limit = new("--limit", "-n")
    {
        Description = "How many of the newest runs to show.",
        HelpName = "count",
        DefaultValueFactory = _ => 20,
    };

    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the history as JSON, with full hashes and every change.",
    };

    public Command Define(CommandContext context)
    {
        _limit.Validators.Add(result =>
        {
            if (result.Tokens is [var token] && int.TryParse(token.Value, out var count) && count < 1)
            {
                result.AddError("--limit must be at least 1.");
            }
        });
        var command = new Command(
            "history",
            "Show a design's runs and releases, newest first: inputs, changes, and where the results went."
        )
        {
            _design,
            _config,
            _limit,
            _json,
        };
        command.SetAction(parsed => Execute(parsed, context));
        return command;
    }

    private int Execute(ParseResult parsed, CommandContext context)
    {
        var design = DesignNameArgument.Read(parsed, _design);
        var state = StateFolderFinder.Find(context.Files, parsed.GetRequiredValue(_config), out var configErrors);
        FindingPrinter.Print(context.Error, configErrors.Select(error => error with { Severity = Severity.Warning }));

        var runs = HistoryReader.Runs(context.Files, state.History, design, parsed.GetValue(_limit));
        var releases = HistoryReader.Releases(context.Files, state.History, design, parsed.GetValue(_limit));
        var history = new
        {
            design,
            runs,
            releases,
        };
        context.Out.Write(parsed.GetValue(_json) ? StrictJson.Write(history) : Text(runs, releases));
        return ExitCode.Done;
    }

    private static string Text(IReadOnlyList<HistoryRun> runs, IReadOnlyList<HistoryRelease> releases)
    {
        // The runs keep their order even where the clock has been set back.
        var later = new Queue<HistoryRelease>(releases);
        List<string> lines = [];
        foreach (var run in runs)
        {
            while (later.TryPeek(out var release) && release.Time >= run.Time)
            {
                lines.AddRange([.. Lines(later.Dequeue()), ""]);
            }

            lines.AddRange([.. Lines(run), ""]);
        }

        lines.AddRange(later.SelectMany(release => Lines(release).Append("")));
        return string.Join(Environment.NewLine, lines.Select(FindingPrinter.Printable));
    }

    private static IEnumerable<string> Lines(HistoryRelease release) =>
        [
            $"{LocalTime.Of(release.Time)}  released by {release.User}",
            $"  released   {release.Revision}  to "
                + $"{release.Destination}{(release.Replaced is { } old ? $", in place of {old}" : "")}",
            .. release.Note is { } note ? [$"  note       {note}"] : Array.Empty<string>(),
        ];

    private static IEnumerable<string> Lines(HistoryRun run) =>
        [
            $"{LocalTime.Of(run.Time)}  {run.Folder}",
            .. Outcome(run),
            .. run.Inputs.Select(input => $"  input      {input.Sha256[..HashDigits]}  {input.Path}"),
            .. run.Deliveries.Select(delivery =>
                delivery.Error is null
                    ? $"  delivered  {delivery.Revision}  {delivery.Adapters} to {delivery.Destination}, "
                        + $"{LocalTime.Of(delivery.Time)}"
                    : $"  failed     {delivery.Adapters} to {delivery.Destination}, {LocalTime.Of(delivery.Time)}: "
                        + $"{delivery.Error}"
            ),
        ];

    private static IEnumerable<string> Outcome(HistoryRun run) =>
        run.Error is null
            ? [$"  coverage   {Coverage(run)}", $"  changes    {run.Changes?.ToString() ?? Changes.FirstRun}"]
            : [$"  failed     {run.Error}"];

    private static string Coverage(HistoryRun run) =>
        run is { Joints: { } joints, ProvedJoints: { } proved, Nets: { } nets, ShortsByScan: { } shorts }
            ? new ScanFigures(joints, proved, nets, shorts).ToString()
            : "Solder joints proved and nets tested for shorts were not recorded.";
}

using System.CommandLine;
using ToolchainBridge.Commands.Release;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Service;
using ToolchainBridge.Settings;
using ToolchainBridge.Status;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Commands;

internal sealed class ReleaseCommand : ICommand
{
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(1);

    private readonly Argument<string> _design = DesignNameArgument.Create();
    private readonly Option<string> _config = ConfigOption.Create();

    private readonly Option<string> _revision = new("--revision")
    {
        Description = "Release this revision, which may be an earlier one. Its first four digits are enough.",
        HelpName = "revision",
    };

    private readonly Option<string> _to = new("--to")
    {
        Description = "Release only to this destination.",
        HelpName = "folder",
    };
    private readonly Option<string> _note = new("--note")
    {
        Description = "A reason to record in the history.",
        HelpName = "text",
    };
    private readonly Option<bool> _dryRun = new("--dry-run")
    {
        Description = "Show what would change and list the earlier revisions, but release nothing.",
    };
    private readonly Option<bool> _yes = new("--yes", "-y")
    {
        Description = "Do not ask for confirmation. The command asks only when it runs in a terminal.",
    };

    /// <summary>The person behind the account, where sudo says who that is.</summary>
    private static string User =>
        Environment.IsPrivilegedProcess && Environment.GetEnvironmentVariable("SUDO_USER") is [_, ..] person
            ? person
            : Environment.UserName;

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "release",
            "Show what changed, and approve a result for the destinations that wait for it."
        )
        {
            _design,
            _config,
            _revision,
            _to,
            _note,
            _dryRun,
            _yes,
        };
        command.SetAction((parsed, cancellation) => ExecuteAsync(parsed, context, cancellation));
        return command;
    }

    private static List<DesignStatus> StatusOf(string design, StateFolder state, CommandContext context) =>
        [
            .. (StoredJson.Read<ServiceStatus>(context.Files, state.Status)?.Watch ?? [])
                .SelectMany(folder => folder.Designs)
                .Where(status => status.Name.Equals(design, StringComparison.OrdinalIgnoreCase)),
        ];

    private static async Task AwaitNewestAsync(
        string design,
        StateFolder state,
        CommandContext context,
        CancellationToken cancellation
    )
    {
        var started = context.Clock.GetTimestamp();
        while (StatusOf(design, state, context).Exists(status => status.IsBusy))
        {
            if (context.Clock.GetElapsedTime(started) > LongestWait)
            {
                throw new InputException(
                    new Finding(
                        Severity.Error,
                        "release.busy",
                        $"The service is still working on the newest export of {design}."
                    )
                    {
                        Remedy = "Try again once `tbridge status` shows its result.",
                    }
                );
            }

            await Task.Delay(PollInterval, context.Clock, cancellation);
        }
    }

    private static void Print(CommandContext context, IEnumerable<string> lines) =>
        lines.Select(FindingPrinter.Printable).ToList().ForEach(context.Out.WriteLine);

    private static IEnumerable<string> Earlier(RevisionIndex index) =>
        index.Delivered.Count > 1
            ?
            [
                $"Earlier in {index.Destination}",
                .. index.Delivered.Reverse().Skip(1).Select(result => $"  {ReleasePlan.Describe(result)}"),
                "",
            ]
            : [];

    private static bool IsConfirmed(CommandContext context)
    {
        if (context.ReadAnswer is not { } read)
        {
            return true;
        }

        context.Error.Write("Release? [y/N] ");
        return read()?.Trim().ToLowerInvariant() is "y" or "yes";
    }

    /// <summary>
    /// An error for each destination that failed or is down, where "nothing waits" must not look like success.
    /// </summary>
    private static List<Finding> Failures(List<DesignStatus> designs, string? only)
    {
        var chosen = designs
            .SelectMany(design => design.Destinations)
            .Where(to => only is null || Paths.Comparer.Equals(to.Folder, only));
        return [.. chosen.Where(HasNoResult).Select(NoResult)];

        static bool HasNoResult(DestinationStatus to) =>
            to is { State: WorkState.Retrying } or { Waiting: null, State: WorkState.Failed or WorkState.Withdrawn };

        static Finding NoResult(DestinationStatus to) =>
            new(Severity.Error, "release.no-result", $"Nothing can be released here. {to.Message}")
            {
                File = to.Folder,
            };
    }

    private async Task<int> ExecuteAsync(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var files = context.Files;
        var revision = parsed.GetValue(_revision);
        var isDryRun = parsed.GetValue(_dryRun);
        var design = DesignNameArgument.Read(parsed, _design);
        var state = StateFolderFinder.Find(files, parsed.GetRequiredValue(_config), out _);
        var isRunning = state.IsLocked();
        if (!isRunning && !isDryRun)
        {
            throw new InputException(
                new Finding(Severity.Error, "service.not-running", "The service is not running.")
                {
                    Remedy = "Start it, because the service delivers what you release.",
                }
            );
        }

        // Going back must work however busy or broken the design is.
        if (isRunning && revision is null)
        {
            await AwaitNewestAsync(design, state, context, cancellation);
        }

        var only = parsed.GetValue(_to) is { } folder
            ? Paths.Full(folder, files.Directory.GetCurrentDirectory())
            : null;
        var failures = revision is null ? Failures(StatusOf(design, state, context), only) : [];
        var all = RevisionStore.Indexes(files, state.Revisions);
        if (
            failures.Count > 0
            && !all.Exists(index => Path.GetFileName(index.Design).Equals(design, StringComparison.OrdinalIgnoreCase))
        )
        {
            throw new InputException(failures);
        }

        var indexes = ReleaseChoice.Destinations(all, design, only);
        var working = indexes.FindAll(index => !failures.Exists(failure => failure.File == index.Destination));
        var plans = ReleaseChoice
            .Targets(working, revision)
            .ConvertAll(each => ReleasePlan.Of(files, state.Revisions, each.Index, each.Target));
        Print(context, plans.SelectMany(plan => plan.Lines().Append("")));
        if (isDryRun)
        {
            Print(context, indexes.SelectMany(Earlier));
        }

        // A destination with no result does not stop the release to the others.
        var severity = plans.Count > 0 ? Severity.Warning : Severity.Error;
        FindingPrinter.Print(context.Error, failures.Select(failure => failure with { Severity = severity }));
        if (plans.Count == 0)
        {
            context.Out.WriteLine(revision is null ? "Nothing waits for release." : "That revision is in use already.");
            return failures.Count > 0 ? ExitCode.Failed : ExitCode.Done;
        }

        if (isDryRun || !(parsed.GetValue(_yes) || IsConfirmed(context)))
        {
            context.Out.WriteLine("Nothing is released.");
            return isDryRun ? ExitCode.Done : ExitCode.Failed;
        }

        return await SendAsync(
            plans,
            new ReleaseRequests(files, context.Clock, state.Requests),
            parsed.GetValue(_note),
            context,
            cancellation
        );
    }

    private static async Task<int> SendAsync(
        List<ReleasePlan> plans,
        ReleaseRequests requests,
        string? note,
        CommandContext context,
        CancellationToken cancellation
    )
    {
        var errors = await Task.WhenAll(
            plans.Select(plan => requests.SendAsync(plan.Request(User, note), cancellation))
        );
        foreach (var (plan, error) in plans.Zip(errors))
        {
            if (error is null)
            {
                Print(context, [$"Released {plan.Target.Manifest.Revision} to {plan.Index.Destination}."]);
            }
            else
            {
                FindingPrinter.Print(
                    context.Error,
                    [new Finding(Severity.Error, "release.not-delivered", error) { File = plan.Index.Destination }]
                );
            }
        }

        return errors.All(error => error is null) ? ExitCode.Done : ExitCode.Failed;
    }
}

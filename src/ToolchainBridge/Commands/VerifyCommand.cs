using System.CommandLine;
using ToolchainBridge.Delivery;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

internal sealed class VerifyCommand : ICommand
{
    private static readonly TimeSpan DefaultMaxAge = 5 * CellStatus.Interval;

    private readonly Argument<string> _folder = new("folder") { Description = "A design's folder in a destination." };

    private readonly Option<uint?> _maxAge = new("--max-age")
    {
        Description = "Also fail when the service's heartbeat is older than this. It is renewed every 60 seconds.",
        HelpName = "seconds",
    };

    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the verdict, the revision and its files as JSON.",
    };

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "verify",
            "Check a delivery before a tester loads it. Exits with 0 only if it is current and every file is intact."
        )
        {
            _folder,
            _maxAge,
            _json,
        };
        command.SetAction(parsed => Execute(parsed, context));
        return command;
    }

    private static IEnumerable<Finding> CheckHeartbeat(CellStatus? status, uint? maxAge, DateTimeOffset now)
    {
        var limit = maxAge is { } seconds ? TimeSpan.FromSeconds(seconds) : DefaultMaxAge;
        if (status is { State: CellState.Current } && (status.Heartbeat is null || now - status.Heartbeat > limit))
        {
            var cause = status.Heartbeat is { } last
                ? $"The service last confirmed this delivery at {LocalTime.Of(last)}."
                : "The status has no heartbeat.";
            yield return new Finding(maxAge is null ? Severity.Warning : Severity.Error, "delivery.no-heartbeat", cause)
            {
                Remedy = "Check that the service is running, because the design may have changed since.",
            };
        }
    }

    private int Execute(ParseResult parsed, CommandContext context)
    {
        var (status, manifest, errors) = DeliveryCheck.Of(context.Files, parsed.GetRequiredValue(_folder));
        List<Finding> findings =
        [
            .. errors,
            .. CheckHeartbeat(status, parsed.GetValue(_maxAge), context.Clock.GetUtcNow()),
        ];
        var usable = findings.Exists(finding => finding.Severity == Severity.Error) ? null : manifest;
        FindingPrinter.Print(context.Error, findings);
        if (parsed.GetValue(_json))
        {
            var paths = usable?.Files.Select(file => file.Path) ?? [];
            context.Out.Write(
                StrictJson.Write(
                    new
                    {
                        Usable = usable is not null,
                        status?.State,
                        manifest?.Revision,
                        status?.Heartbeat,
                        Files = paths,
                        Findings = findings,
                    }
                )
            );
        }
        else if (usable is not null)
        {
            var count = usable.Files.Count == 1 ? "its file is" : $"its {usable.Files.Count} files are";
            context.Out.WriteLine($"Revision {usable.Revision} is current, and {count} intact.");
        }

        return usable is null ? ExitCode.Failed : ExitCode.Done;
    }
}

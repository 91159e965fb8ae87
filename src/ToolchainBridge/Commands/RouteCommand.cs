using System.CommandLine;
using ToolchainBridge.Commands.Route;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using ToolchainBridge.Probe.Routing;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

internal sealed class RouteCommand : ICommand
{
    private readonly Argument<string> _file = new("file")
    {
        Description = "A board export, a design's folder, or a GTSPLIB .gtsp file.",
    };
    private readonly Option<string> _settings = new("--settings")
    {
        Description = "Settings for a board, as in tbridge.json.",
        HelpName = "file",
    };
    private readonly SiteFlags _site = new();
    private readonly Option<bool> _compare = new("--compare")
    {
        Description = "Print a table that compares every method, and one probe with two.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Print the answer as JSON." };
    private readonly RouteFlags _flags = new();

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "route",
            "Find a short flying-probe route for a board, or a short tour for a GTSPLIB file."
        )
        {
            _file,
        };
        foreach (
            var option in (IEnumerable<Option>)[.. _flags.All, _settings, _site.Parts, _site.Plugins, _compare, _json]
        )
        {
            command.Add(option);
        }

        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var findings = new List<Finding>();
        IRouteAnswer answer;
        using (var progress = TerminalProgress.Start(context, "Routing"))
        {
            var request = new RouteRequest { Progress = progress, Cancellation = cancellation };
            answer = GtspFile.TryRead(context.Files, parsed.GetRequiredValue(_file)) is { } problem
                ? RouteGtsp(problem, parsed, request, findings)
                : RouteBoard(context, parsed, request, findings);
        }

        FindingPrinter.Print(context.Error, findings.Distinct());
        context.Out.Write(
            parsed.GetValue(_json)
                ? StrictJson.Write<object>(answer)
                : string.Concat(answer.Lines().Select(line => FindingPrinter.Printable(line) + "\n"))
        );
        return ExitCode.Done;
    }

    private IRouteAnswer RouteGtsp(PointSets problem, ParseResult parsed, RouteRequest request, List<Finding> findings)
    {
        Option[] boardOnly = [.. _flags.BoardOnly, _settings, _site.Parts, _site.Plugins];
        foreach (var option in boardOnly.Where(option => parsed.GetResult(option) is not null))
        {
            var cause = $"{option.Name} is for boards, and has no effect on a GTSPLIB file.";
            findings.Add(new Finding(Severity.Warning, "probe.flag-unused", cause));
        }

        var settings = _flags.Over(new ProbeSettings(), parsed);
        request = request with { Method = settings.Method, Effort = settings.Effort, Seed = settings.Seed };
        return parsed.GetValue(_compare) ? GtspComparison.Of(problem, request) : GtspRoute.Of(problem, request);
    }

    private IRouteAnswer RouteBoard(
        CommandContext context,
        ParseResult parsed,
        RouteRequest request,
        List<Finding> findings
    )
    {
        var path = parsed.GetRequiredValue(_file);
        var design = _site.Load(parsed, context, path, parsed.GetValue(_settings), request.Cancellation);
        design.RequireSound(SettingFault.Probe);
        var board = design.Design.Board;
        var settings = _flags.Over(design.Settings.Probe, parsed);
        var parts = design.PartsForProbe(settings);
        var given = parsed.GetValue(_flags.Machine);
        var profile = context.Files.File.Exists(given) ? UserFile.Read(context.Files, given) : design.Snapshot.Machine;
        var machine = ProbeStage.Machine(settings.Machine, profile is null ? [] : [profile], context.Files);
        var scan = ProbePlanner.NeedsScan(settings) ? Generator.Scan(design, request.Cancellation).Result : null;
        findings.AddRange(design.Design.Findings);
        findings.AddRange(
            design.Snapshot.SettingFaults.Select(fault => fault.Error with { Severity = Severity.Warning })
        );
        return parsed.GetValue(_compare)
            ? BoardComparison.Of(parts, settings, machine, Plan)
            : BoardRoutes.Of(Plan(settings));

        ProbePlan Plan(ProbeSettings way)
        {
            var plan = ProbeStage.WithCopperIfNeeded(design, parts, way.Mode, probed =>
                ProbePlanner.Plan(probed, way, machine, request.Progress, cache: null, scan, request.Cancellation)
            );
            findings.AddRange(plan.Findings);

            // `run` has other results to give without coordinates. This command has none.
            return board.Pads.Count == 0 && board.Nets.Count > 0
                ? throw new InputException(plan.Findings[0] with { Severity = Severity.Error, File = path })
                : plan;
        }
    }
}

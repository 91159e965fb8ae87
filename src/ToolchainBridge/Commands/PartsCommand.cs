using System.CommandLine;
using ToolchainBridge.Circuit.Names;
using ToolchainBridge.Commands.Parts;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Scan;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

internal sealed class PartsCommand : ICommand
{
    private readonly Argument<string> _design = new("design")
    {
        Description = "A folder of exports and BSDL files, or one export.",
    };
    private readonly Argument<string[]> _references = new("reference")
    {
        Description = "Show only these parts, with each pin's role.",
    };

    private readonly Option<string> _settings = new("--settings")
    {
        Description = "Settings to use in place of the design's tbridge.json.",
        HelpName = "file",
    };

    private readonly SiteFlags _site = new();
    private readonly Option<bool> _all = new("--all")
    {
        Description = "Also list resistors, capacitors, test points and similar parts.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Print every part, or those named, as JSON." };

    public Command Define(CommandContext context)
    {
        var command = new Command("parts", "Show how each part was recognised, with the unknown parts first.")
        {
            _design,
            _references,
            _settings,
            _site.Parts,
            _site.Plugins,
            _all,
            _json,
        };
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_design);
        var design = _site.Load(parsed, context, path, parsed.GetValue(_settings), cancellation);
        var board = design.ScanBoard();
        var named = (parsed.GetValue(_references) ?? [])
            .Select(name => Reference(board.Circuit.Parts.Names, name))
            .ToHashSet();
        var plan = design.Plan(() => ScanPlanner.Plan(board, cancellation));
        var rows = PartRow.AllOf(board.Circuit.Parts, plan.UnknownParts, named);

        FindingPrinter.Print(
            context.Error,
            design
                .Locate(design.Design.Findings.Concat(plan.Findings))
                .Where(finding => finding.Severity != Severity.Info)
        );
        if (parsed.GetValue(_json))
        {
            context.Out.Write(StrictJson.Write(new { Design = design.Name, Parts = rows }));
        }
        else if (named.Count > 0)
        {
            PartsText.WritePins(context.Out, rows);
        }
        else
        {
            PartsText.WriteList(context.Out, rows, parsed.GetValue(_all));
        }

        return ExitCode.Done;
    }

    private static string Reference(NameLookup names, string name) =>
        names.Parts.Find(name)
        ?? throw new InputException(
            new Finding(Severity.Error, "parts.no-such-part", $"The board has no part \"{name}\".")
            {
                Remedy = NameLookup.Suggestion(name, names.Parts.All)
                    ?? "To see every reference, give --all in place of this one.",
            }
        );
}

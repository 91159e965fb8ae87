using System.CommandLine;
using System.Text;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Scan;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

internal sealed class InitCommand : ICommand
{
    private readonly Argument<string> _design = new("design") { Description = "A folder of exports and BSDL files." };
    private readonly SiteFlags _site = new();
    private readonly Option<bool> _print = new("--print")
    {
        Description = "Print the settings instead of writing them. Use this if the design already has some.",
    };

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "init",
            "Write a commented tbridge.json with what was found and what would raise coverage."
        )
        {
            _design,
            _site.Parts,
            _site.Plugins,
            _print,
        };
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var files = context.Files;
        var folder = parsed.GetRequiredValue(_design);
        var print = parsed.GetValue(_print);
        if (files.File.Exists(folder))
        {
            throw Refusal(
                "init.not-a-folder",
                folder,
                "Settings belong to a design's folder, and this is a file.",
                "Name the folder that holds it."
            );
        }

        var design = _site.Load(parsed, context, folder, settingsFile: null, cancellation);
        if (design.Snapshot.SettingsFile is { } existing && !print)
        {
            throw Refusal(
                "init.exists",
                Path.Combine(folder, existing.Path),
                "The design already has settings, so nothing was written.",
                "Add --print to see what else would raise coverage."
            );
        }

        var plan = design.Plan(() => ScanPlanner.Plan(design.ScanBoard(), cancellation));
        FindingPrinter.Print(context.Error, plan.Findings.Where(finding => finding.Severity != Severity.Info));
        var text = StarterSettings.Text(design.Design.Board, plan);
        if (print)
        {
            context.Out.Write(text);
            return ExitCode.Done;
        }

        var path = Path.Combine(folder, DesignSettings.FileName);
        using (var stream = files.File.Open(path, FileMode.CreateNew, FileAccess.Write))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }

        context.Out.WriteLine($"Wrote {path}. It changes nothing until you uncomment a line.");
        foreach (var suggestion in plan.Suggestions.Take(3))
        {
            context.Out.WriteLine($"  {FindingPrinter.Printable(suggestion.ToString())}");
        }

        return ExitCode.Done;
    }

    private static InputException Refusal(string code, string file, string cause, string remedy) =>
        new(new Finding(Severity.Error, code, cause) { File = file, Remedy = remedy });
}

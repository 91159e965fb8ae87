using System.CommandLine;
using System.IO.Abstractions;
using System.Text;
using ToolchainBridge.Commands.Loopback;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Output;
using ToolchainBridge.Scan.Plugs;

namespace ToolchainBridge.Commands;

internal sealed class LoopbackCommand : ICommand
{
    private readonly Argument<string> _design = new("design") { Description = "A folder of exports and BSDL files." };
    private readonly Argument<string[]> _connectors = new("connector")
    {
        Description = "The connectors that the plug mates with, such as J1.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _settings = new("--settings")
    {
        Description = "Settings to use in place of the design's tbridge.json.",
        HelpName = "file",
    };
    private readonly SiteFlags _site = new();
    private readonly Option<string> _out = new("--out")
    {
        Description = "Write the plug to this folder as settings, a wiring table and a KiCad netlist.",
        HelpName = "folder",
    };
    private readonly Option<bool> _assumeOneVoltage = new("--assume-one-voltage")
    {
        Description =
            "Pair the pins whose voltage is unknown with each other. "
            + "Use this only if you know that they all have the same voltage.",
    };
    private readonly Option<bool> _json = new("--json") { Description = "Print the plug as JSON." };

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "loopback",
            "Design a plug that lets the scan test prove the joints of pins that end at connectors."
        )
        {
            _design,
            _connectors,
            _settings,
            _site.Parts,
            _site.Plugins,
            _out,
            _assumeOneVoltage,
            _json,
        };

        _connectors.Validators.Add(StrayFlags.Refuse);
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var path = parsed.GetRequiredValue(_design);
        var settings = parsed.GetValue(_settings);
        var design = _site.Load(parsed, context, path, settings, cancellation);
        var board = design.ScanBoard();
        var connectors = parsed.GetRequiredValue(_connectors);
        var plug = design.Plan(() =>
            PlugDesigner.Design(board, connectors, parsed.GetValue(_assumeOneVoltage), cancellation)
        );
        var warnings = design
            .Design.Findings.Concat(board.Findings)
            .Where(finding => finding.Severity != Severity.Info);
        plug = plug with { Findings = design.Locate([.. warnings, .. plug.Findings]) };

        var written = parsed.GetValue(_out) is { } folder ? Write(context.Files, folder, design.Name, plug) : "";
        FindingPrinter.Print(context.Error, plug.Findings);
        context.Out.Write(parsed.GetValue(_json) ? PlugText.Json(plug) : PlugText.Summary(plug) + written);
        return ExitCode.Done;
    }

    private static string Write(IFileSystem files, string folder, string design, Plug plug)
    {
        (string Name, string Text)[] results =
        [
            ("plug.json", PlugText.Settings(plug)),
            ("plug.csv", PlugText.Table(plug)),
            ("plug.net", PlugNetlist.Write(design, plug)),
        ];
        new ResultFolder(files, Path.TrimEndingDirectorySeparator(files.Path.GetFullPath(folder))).WithStaging(target =>
        {
            foreach (var (name, text) in results)
            {
                target.Put(name, Encoding.UTF8.GetBytes(text));
            }
        });
        return $"\nWrote {Prose.List(results.Select(result => result.Name))} to {folder}\n";
    }
}

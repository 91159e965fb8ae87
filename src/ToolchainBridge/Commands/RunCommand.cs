using System.CommandLine;
using ToolchainBridge.Adapters;
using ToolchainBridge.Commands.Run;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

internal sealed class RunCommand : ICommand
{
    private readonly Argument<string> _design = new("design")
    {
        Description = "A folder of exports and BSDL files, or one export.",
    };

    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "Where the results go, in a folder for each adapter.",
        HelpName = "dir",
        Required = true,
    };

    private readonly Option<string> _settings = new("--settings")
    {
        Description = "A settings file to use instead of the design's tbridge.json.",
        HelpName = "file",
    };

    private readonly SiteFlags _site = new();
    private readonly Option<CoverageFloor[]> _floors = CoverageFloorOption.Create();
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print the summary as JSON, with every finding.",
    };
    private readonly Option<bool> _verbose = new("--verbose", "-v")
    {
        Description = "Print every finding, test and next step.",
    };
    private readonly AdapterFlags _adapters = new();

    public Command Define(CommandContext context)
    {
        var command = new Command("run", "Generate a design's scan tests, probe routes, BIST plan and report, once.")
        {
            _design,
            _out,
            _settings,
            _site.Parts,
            _site.Plugins,
            _floors,
            _json,
            _verbose,
        };
        _adapters.AddTo(command);
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var files = context.Files;
        var folder = parsed.GetRequiredValue(_out);
        var catalog = _site.Catalog(parsed, context);
        var exporters = _adapters.Exporters(parsed, context, catalog);
        var path = parsed.GetRequiredValue(_design);
        var design = DesignLoader.Load(
            files,
            path,
            parsed.GetValue(_settings),
            parsed.GetValue(_site.Parts),
            catalog.Reading,
            cancellation
        );
        Generation generation;
        using (var progress = TerminalProgress.Start(context, "Routing"))
        {
            generation = Generator.Generate(design, files, progress, cancellation);
        }

        var results = generation.Results;
        var findings = results.Findings.ToList();
        List<OutputFile> outputs =
        [
            .. exporters.SelectMany(exporter => Export(exporter, generation, findings, cancellation)),
        ];
        var target = new RunFolder(files, folder);
        var adapters = exporters.Select(exporter => exporter.Name).ToList();
        var removed = target.Write(adapters, outputs);
        findings.AddRange(
            target.Leftovers(adapters, name =>
                AdapterCatalog
                    .Load(files)
                    .Defaults()
                    .Where(exporter => exporter.Name == name)
                    .SelectMany(exporter => Export(exporter, generation, [], cancellation))
            )
        );

        var coverage = DesignCoverage.Of(results);
        findings.AddRange(parsed.GetValue(_floors)!.SelectMany(floor => floor.Check(coverage)));
        var summary = RunSummary.Of(results, coverage, design.Inputs(results), folder) with
        {
            Files = [.. outputs.Select(file => file.Name).Order(StringComparer.Ordinal)],
            Removed = removed,
            Withheld = [.. generation.Withheld.Select(stage => stage.Key).Where(stage => stage != Stages.Parts)],
            Skipped =
            [
                .. exporters
                    .Where(exporter => generation.ErrorsFor(exporter.Needs).Count > 0)
                    .Select(exporter => exporter.Name),
            ],
            Findings = findings,
        };
        Print(summary, parsed, context);
        return findings.Any(finding => finding.Severity == Severity.Error) ? ExitCode.Failed : ExitCode.Done;
    }

    private void Print(RunSummary summary, ParseResult parsed, CommandContext context)
    {
        var isVerbose = parsed.GetValue(_verbose);
        FindingPrinter.Print(
            context.Error,
            isVerbose ? summary.Findings : BriefFindings.Of(summary.Findings),
            all: true
        );
        if (parsed.GetValue(_json))
        {
            context.Out.Write(StrictJson.Write(summary));
        }
        else
        {
            context.Out.Write(isVerbose ? FullSummary.Of(summary) : BriefSummary.Of(summary));
        }
    }

    // An adapter that fails, or whose results are withheld, gives no files, so its earlier ones go and the others still
    // run.
    private static IEnumerable<OutputFile> Export(
        Exporter exporter,
        Generation generation,
        List<Finding> findings,
        CancellationToken cancellation
    )
    {
        if (generation.ErrorsFor(exporter.Needs).Count > 0)
        {
            return [];
        }

        try
        {
            return exporter
                .Write(generation.Results, cancellation)
                .Select(file => file with { Name = $"{exporter.Name}/{file.Name}" });
        }
        catch (InputException failure)
        {
            findings.AddRange(failure.Findings);
            return [];
        }
    }
}

using System.CommandLine;
using ToolchainBridge.Adapters.ProbeCsv;
using ToolchainBridge.Boards;
using ToolchainBridge.Commands.Diagnose;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Readings;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Probe;
using ToolchainBridge.Settings;
using ToolchainBridge.Simulation.Probing;

namespace ToolchainBridge.Commands;

/// <summary><c>tbridge simulate-probe</c>: the readings that a prober would take of a simulated bare board.</summary>
internal sealed class SimulateProbeCommand : ICommand
{
    private readonly Argument<string> _design = new("design") { Description = "A folder of exports." };

    private readonly Argument<string[]> _steps = new("steps")
    {
        Description = "What to measure: route-top.csv and route-bottom.csv, or program.csv, or a retest.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> _faults = new("--fault")
    {
        Description = "A fault to inject: short:NET,NET, open:PIN or cut:NET@X,Y. May be repeated.",
        HelpName = "kind:name",
    };

    private readonly Option<ulong> _seed = new("--seed")
    {
        Description = "The random seed. Each seed simulates a different board.",
        HelpName = "n",
    };

    private readonly Option<string> _settings = new("--settings")
    {
        Description = "Settings to use in place of the design's tbridge.json.",
        HelpName = "file",
    };

    private readonly SiteFlags _site = new();

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "simulate-probe",
            "Print the readings of a simulated bare board, to try learn and diagnose with no prober."
        )
        {
            _design,
            _steps,
            _faults,
            _seed,
            _settings,
            _site.Plugins,
        };
        _steps.Validators.Add(StrayFlags.Refuse);
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    private static InputException Error(string? file, int? line, string cause, string remedy) =>
        new(
            new Finding(Severity.Error, "simulate.bad-steps", cause)
            {
                File = file,
                Line = line,
                Remedy = remedy,
            }
        );

    private static Sides SideOf(string path, StepRow row) =>
        row.Side == Sides.None ? StepRows.SideInName(path) : row.Side;

    private static Needle NeedleOn(NamedContact contact, Sides side, HashSet<string> nets, string path, int line)
    {
        if (contact.Position is not { } position)
        {
            throw Error(path, line, "The row has no x_mm and y_mm.", "Give files with the default columns and unit.");
        }

        // The adapter puts an apostrophe before a name that a spreadsheet would evaluate.
        var net = nets.Contains(contact.Net) ? contact.Net : contact.Net.TrimStart('\'');
        return nets.Contains(net)
            ? new Needle(net, position, side)
            : throw Error(
                path,
                line,
                $"The board has no net \"{net}\".",
                "Give the steps that were made for this design."
            );
    }

    private static string Measure(SimulatedBoard board, HashSet<string> nets, List<(string Path, StepRow Row)> steps)
    {
        var kinds = steps.DistinctBy(step => step.Row.Second.Position is null).ToList();
        if (kinds is [_, var other])
        {
            throw Error(
                other.Path,
                other.Row.Line,
                "Some of the steps use one probe, and some use two.",
                "Simulate each kind separately."
            );
        }

        var hasTwoProbes = kinds is [{ Row.Second.Position: not null }];
        return hasTwoProbes
            ? ProbeReadingsFile.OfResistances(steps.Select(step => Resistance(step.Path, step.Row)))
            : ProbeReadingsFile.OfCapacitances(steps.Select(step => Capacitance(step.Path, step.Row)));

        (Sides, int, string, double) Capacitance(string path, StepRow row)
        {
            var side = SideOf(path, row);
            return (side, row.Step, row.First.Net, board.Picofarads(NeedleOn(row.First, side, nets, path, row.Line)));
        }

        (Sides, int, string, string, double) Resistance(string path, StepRow row)
        {
            var side = SideOf(path, row);

            // A route for two probes names its net once.
            var second = row.Second.Net.Length > 0 ? row.Second : row.Second with { Net = row.First.Net };
            var ohms = board.Ohms(
                NeedleOn(row.First, side, nets, path, row.Line),
                NeedleOn(second, Sides.None, nets, path, row.Line)
            );
            return (side, row.Step, row.First.Net, row.Second.Net, ohms);
        }
    }

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var reading = _site.Reading(parsed, context) with { WantsCopper = true };
        var loaded = DesignLoader.Load(
            context.Files,
            parsed.GetRequiredValue(_design),
            parsed.GetValue(_settings),
            null,
            reading,
            cancellation
        );
        if (loaded.Settings.Probe.Frame != new ProbeFrame())
        {
            throw Error(
                null,
                null,
                "The simulated prober works in the board's own frame.",
                "Use settings with no probe.frame."
            );
        }

        var model = new CopperModel(loaded.Design.Board, cancellation);
        var faults = (parsed.GetValue(_faults) ?? []).Select(fault => CopperFault.Parse(fault, model.Board));
        var board = model.Make([.. faults], new Variation(), parsed.GetValue(_seed));
        var nets = model.Nets.ToHashSet();
        var rows = parsed
            .GetRequiredValue(_steps)
            .SelectMany(
                path => ReadingsReader.ReadSteps(UserFile.Read(context.Files, path)),
                (path, row) => (Path: path, Row: row)
            )
            .ToList();
        context.Out.Write(Measure(board, nets, rows));
        var tracks = model.Board.Copper is null
            ? " The export has no tracks, so the pads are joined by straight tracks."
            : "";
        FindingPrinter.Print(
            context.Error,
            [new Finding(Severity.Info, "simulate.simulated", "These readings are simulated." + tracks)]
        );
        return ExitCode.Done;
    }
}

using System.CommandLine;
using System.Globalization;
using System.IO.Abstractions;
using ToolchainBridge.Commands.Diagnose;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Readings;
using ToolchainBridge.Messages;
using ToolchainBridge.Probe.Diagnosis.Data;
using ToolchainBridge.Probe.Diagnosis.Screen;
using ToolchainBridge.Settings;
using static System.FormattableString;

namespace ToolchainBridge.Commands;

/// <summary>
/// <c>tbridge learn</c>: makes the reference of the single-probe screen from the readings of good boards.
/// </summary>
internal sealed class LearnCommand : ICommand
{
    private readonly Argument<string> _folder = new("dir")
    {
        Description = "The output of run, or a revision that probe-csv delivered.",
    };

    private readonly Argument<string[]> _readings = new("readings")
    {
        Description = "CSV files with the capacitances of good boards, or folders of such files.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> _out = new("--out")
    {
        Description =
            "Where to write the reference. By default, in the current folder under a name that diagnose finds.",
        HelpName = "file",
    };

    private readonly Option<double?> _percent = Number(
        "--tolerance",
        "percent",
        100,
        "How far a reading may differ from the reference. By default it is learnt."
    );
    private readonly Option<double?> _floor = Number(
        "--floor",
        "pF",
        1e6,
        "An allowance for the meter's noise, added to the tolerance. By default it is learnt."
    );
    private readonly Option<bool> _json = new("--json") { Description = "Print the summary as JSON." };

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "learn",
            "Make the reference and tolerances of a one-probe route from the readings of good boards."
        )
        {
            _folder,
            _readings,
            _out,
            _percent,
            _floor,
            _json,
        };
        _readings.Validators.Add(StrayFlags.Refuse);
        command.SetAction((parsed, cancellation) => Task.Run(() => Execute(parsed, context), cancellation));
        return command;
    }

    private static Option<double?> Number(string name, string unit, double most, string description) =>
        new(name)
        {
            Description = description,
            HelpName = unit,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (
                    !double.TryParse(text.TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
                    || !(value >= 0 && value <= most)
                )
                {
                    result.AddError(Invariant($"{name} takes a number from 0 to {most}, not '{text}'."));
                }

                return value;
            },
        };

    private static InputException Error(string file, string code, string cause, string remedy) =>
        new(new Finding(Severity.Error, code, cause) { File = file, Remedy = remedy });

    private static IEnumerable<string> FilesAt(IFileSystem files, string path)
    {
        if (!files.Directory.Exists(path))
        {
            return [path];
        }

        var found = files.Directory.GetFiles(
            path,
            "*.csv",
            new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }
        );
        return found.Length > 0
            ? found.Order(StringComparer.Ordinal)
            : throw Error(
                path,
                "readings.empty",
                "This folder holds no CSV file.",
                "Give the readings of good boards."
            );
    }

    private static ReadingsFile ReadCapacitances(IFileSystem files, string path) =>
        ReadingsReader.Read(UserFile.Read(files, path)) is { Quantity: not Quantity.Resistance } file
            ? file
            : throw Error(
                path,
                "learn.not-capacitance",
                "This file holds results of two probes, and not capacitances.",
                "Give the capacitances that were measured along the route."
            );

    /// <summary>
    /// A file is one board, unless it has a column of serial numbers, or another file has its name with the other side.
    /// </summary>
    private static List<(string Name, StepRows Rows)> Boards(
        IFileSystem files,
        ProbeData data,
        IEnumerable<ReadingsFile> readings
    )
    {
        var splitBySerial = readings.SelectMany(file =>
            file.Rows.GroupBy(
                row => row.Board,
                (serial, rows) => (Serial: serial, File: file with { Rows = [.. rows] })
            )
        );
        List<(string, StepRows)> boards = [];
        foreach (var board in splitBySerial.GroupBy(piece => BoardKey(piece.Serial, piece.File)))
        {
            var (serial, firstFile) = board.First();
            boards.Add(
                (
                    NameOf(firstFile, serial),
                    new StepRows(data.Screen, "the route", [.. board.Select(piece => piece.File)])
                )
            );
        }

        return boards;

        string BoardKey(string serial, ReadingsFile file) =>
            serial.Length > 0 ? serial : StepRows.WithoutSide(files.Path.GetFullPath(file.Path));
    }

    private static string NameOf(ReadingsFile file, string serial) =>
        serial.Length > 0 ? $"{file.Path} ({serial})" : file.Path;

    private static GoodBoard WithEveryReading(string name, StepRows rows)
    {
        var picofarads = rows.Picofarads();
        return rows.Missing(picofarads, Severity.Error) is { } missing
            ? throw new InputException(missing with { File = name })
            : new GoodBoard(name, picofarads.ConvertAll(reading => reading!.Value));
    }

    private int Execute(ParseResult parsed, CommandContext context)
    {
        var files = context.Files;
        var dir = parsed.GetRequiredValue(_folder);
        var folder = new ProbeFolder(files, TestFolder.Resolve(files, dir));
        if (folder.Data.Screen.Count == 0)
        {
            const string Remedy =
                "Set probe.mode to \"one-pad\" or \"every-pad\". "
                + "Steps with two probes have their own limits, and need no reference.";
            throw Error(dir, "learn.no-screen", "This folder has no route for one probe.", Remedy);
        }

        var paths = parsed.GetRequiredValue(_readings).SelectMany(path => FilesAt(files, path)).ToList();
        var boards = Boards(files, folder.Data, paths.Select(path => ReadCapacitances(files, path)));
        if (boards.Count == 0)
        {
            throw Error(paths[0], "readings.empty", "The file holds no readings.", "Save the prober's results again.");
        }

        var good = boards.ConvertAll(board => WithEveryReading(board.Name, board.Rows));
        var learner = new Learner(folder.Data, good, parsed.GetValue(_percent), parsed.GetValue(_floor));
        var reference = learner.Reference with { Export = folder.Export };
        var path = parsed.GetValue(_out) ?? folder.DefaultReference;
        var refusal = new Finding(Severity.Error, "learn.bad-out", "--out must name a file other than the readings.");
        ResultFile.Write(files, path, reference.Write(), paths, refusal);

        Finding[] findings =
        [
            .. boards.SelectMany(board => board.Rows.IfNoNames(Severity.Warning)).Take(1),
            .. learner.Findings,
        ];
        var summary = new Summary(
            path,
            reference.Route,
            reference.Boards,
            reference.Steps.Count,
            reference.Tolerance,
            findings
        );
        context.Out.Write(parsed.GetValue(_json) ? StrictJson.Write(summary) : summary.ToText());
        FindingPrinter.Print(context.Error, findings);
        return ExitCode.Done;
    }

    private sealed record Summary(
        string Reference,
        string Route,
        int Boards,
        int Steps,
        Tolerance Tolerance,
        IReadOnlyList<Finding> Findings
    )
    {
        public string ToText() =>
            Invariant($"Learnt {Steps} steps from {Prose.Count(Boards, "good board")}. ")
            + Invariant($"The tolerance is {Tolerance.Percent:0.#}% plus {Tolerance.FloorPicofarads:0.###} pF.\n")
            + FindingPrinter.Printable($"Wrote {Reference}")
            + "\n";
    }
}

using System.CommandLine;
using System.IO.Abstractions;
using ToolchainBridge.Commands.Diagnose;
using ToolchainBridge.Designs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;
using ToolchainBridge.Formats.Readings;
using ToolchainBridge.Messages;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Scan.Diagnosis;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

/// <summary>
/// <c>tbridge diagnose</c>: names the faults behind a player's log, BIST signatures or a prober's readings.
/// </summary>
internal sealed class DiagnoseCommand : ICommand
{
    private readonly Argument<string> _folder = new("dir")
    {
        Description = "The output folder of tbridge run, or a delivered revision.",
    };

    private readonly Argument<string> _log = new("log")
    {
        Description =
            "OpenOCD's log, the BIST signatures that were read back, "
            + "or a prober's readings as a CSV file with a row for each step.",
    };

    private readonly Argument<string[]> _more = new("more")
    {
        Description = "More readings of the same board, such as those of its other side.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> _reference = new("--reference")
    {
        Description =
            "The reference that tbridge learn wrote. The default is the one for this route in the current folder.",
        HelpName = "file",
    };

    private readonly Option<string> _retest = new("--retest")
    {
        Description = "Where to write the retest of the suspect nets. The default is beside the readings.",
        HelpName = "file",
    };

    private readonly Option<string> _retestResults = new("--retest-results")
    {
        Description = "The results of that retest, which confirm or clear the suspects.",
        HelpName = "file",
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print the diagnosis as JSON." };
    private readonly Option<string> _html = new("--html")
    {
        Description = "Mark the faults on a picture of the board.",
        HelpName = "file",
    };

    public Command Define(CommandContext context)
    {
        var command = new Command(
            "diagnose",
            "Name the faults behind a failed test. The exit code is 0 only for a board that passed."
        )
        {
            _folder,
            _log,
            _more,
            _reference,
            _retest,
            _retestResults,
            _json,
            _html,
        };
        _more.Validators.Add(StrayFlags.Refuse);
        command.SetAction(
            (parsed, cancellation) => Task.Run(() => Execute(parsed, context, cancellation), cancellation)
        );
        return command;
    }

    private static (BoardDiagnosis Diagnosis, List<Place> Places) Diagnose(
        IFileSystem files,
        string folder,
        DesignFile log,
        CancellationToken cancellation
    )
    {
        var text = TextDecoder.Decode(log);
        if (SignatureDiagnoser.Recognises(text))
        {
            var found = SignatureDiagnoser.Diagnose(files, folder, log);
            var verdict = found.Faults.Count == 0 ? DiagnosisVerdict.Passed : DiagnosisVerdict.Failed;
            return (new BoardDiagnosis(verdict, found.Faults, found.Findings), []);
        }

        var chains = TestFolder.ReadChains(files, folder);
        var diagnosis = Diagnoser.Diagnose(chains, text, cancellation);
        return (
            diagnosis with
            {
                Findings = [.. diagnosis.Findings.Select(finding => finding with { File = log.Path })],
            },
            [.. chains.SelectMany(chain => chain.Places).Distinct()]
        );
    }

    /// <summary>
    /// A CSV file that is no table of steps is still taken for readings, so that the error says what it lacks.
    /// </summary>
    private static bool IsReadings(DesignFile log)
    {
        var text = TextDecoder.Decode(log);
        return !SignatureDiagnoser.Recognises(text)
            && (ReadingsReader.Recognises(text) || Path.GetExtension(log.Path).ToUpperInvariant() is ".CSV" or ".TSV");
    }

    private (BoardDiagnosis Diagnosis, List<Place> Places) DiagnoseReadings(
        ParseResult parsed,
        IFileSystem files,
        string folder,
        DesignFile log,
        CancellationToken cancellation
    )
    {
        var probe = new ProbeFolder(files, folder);
        var readings = (parsed.GetValue(_more) ?? [])
            .Select(path => UserFile.Read(files, path))
            .Prepend(log)
            .Select(ReadingsReader.Read);
        var retestResults = parsed.GetValue(_retestResults) is { } results
            ? ReadingsReader.Read(UserFile.Read(files, results))
            : null;
        var diagnoser = new ProbeDiagnoser(files, probe, parsed.GetValue(_reference), retestResults);
        var diagnosis = diagnoser.Diagnose([.. readings], cancellation);
        if (diagnoser.Retest is { } retest)
        {
            var written = RetestFile.Write(files, probe, retest, parsed.GetValue(_retest), Inputs(parsed));
            diagnosis = diagnosis with { Findings = [.. diagnosis.Findings, written] };
        }

        return (diagnosis, [.. probe.Data.Pads.Where(pad => pad.Pin is not null).Select(pad => pad.Place)]);
    }

    /// <summary>The files that are named to be read, the log first.</summary>
    private List<string> Inputs(ParseResult parsed) =>
        [
            parsed.GetRequiredValue(_log),
            .. parsed.GetValue(_more) ?? [],
            .. new[] { _reference, _retestResults }.Select(parsed.GetValue).OfType<string>(),
        ];

    private int Execute(ParseResult parsed, CommandContext context, CancellationToken cancellation)
    {
        var files = context.Files;
        var folder = TestFolder.Resolve(files, parsed.GetRequiredValue(_folder));
        var log = UserFile.Read(files, parsed.GetRequiredValue(_log));
        var isReadings = IsReadings(log);
        if (!isReadings && (Inputs(parsed).Count > 1 || parsed.GetValue(_retest) is not null))
        {
            context.Error.WriteLine(
                "error: This file is a log. Further files, a reference and a retest apply only to a prober's readings."
            );
            return ExitCode.BadUsage;
        }

        var (diagnosis, places) = isReadings
            ? DiagnoseReadings(parsed, files, folder, log, cancellation)
            : Diagnose(files, folder, log, cancellation);
        var verdict = isReadings ? DiagnosisText.VerdictOnReadings(diagnosis) : DiagnosisText.Verdict(diagnosis);
        context.Out.Write(parsed.GetValue(_json) ? StrictJson.Write(diagnosis) : DiagnosisText.Of(verdict, diagnosis));
        FindingPrinter.Print(context.Error, diagnosis.Findings);
        if (parsed.GetValue(_html) is { } page)
        {
            var summary = string.Join('\n', diagnosis.Findings.Select(finding => finding.Message).Prepend(verdict));
            var html = FaultReport.Write(files, folder, Path.GetFileName(log.Path), summary, diagnosis.Faults, places);
            var refusal = new Finding(
                Severity.Error,
                "diagnosis.bad-page",
                "--html must name a file other than the log."
            );
            ResultFile.Write(files, page, html, Inputs(parsed), refusal);
            context.Error.WriteLine($"Wrote {page}");
        }

        return diagnosis.Verdict == DiagnosisVerdict.Passed ? ExitCode.Done : ExitCode.Failed;
    }
}

using System.CommandLine;
using System.IO.Abstractions;
using ToolchainBridge.Commands.Diagnose;
using ToolchainBridge.Designs;
using ToolchainBridge.Diagnosis;
using ToolchainBridge.Formats;
using ToolchainBridge.Pipeline;
using ToolchainBridge.Scan.Diagnosis;
using ToolchainBridge.Settings;

namespace ToolchainBridge.Commands;

/// <summary><c>tbridge diagnose</c>: names the faults behind a player's log, or behind BIST signatures.</summary>
internal sealed class DiagnoseCommand : ICommand
{
    private readonly Argument<string> _folder = new("dir") { Description = "The output of run, or a delivered revision." };
    private readonly Argument<string> _log = new("log") { Description = "OpenOCD's log, or the BIST signatures that were read back." };
    private readonly Option<bool> _json = new("--json") { Description = "Print the diagnosis as JSON." };

    public Command Define(Surroundings surroundings)
    {
        var command = new Command("diagnose", "Name the faults behind a failed test. The exit code is 0 only for a board that passed.")
        {
            _folder, _log, _json,
        };
        command.SetAction((parsed, cancellation) => Task.Run(() => Execute(parsed, surroundings, cancellation), cancellation));
        return command;
    }

    private static (BoardDiagnosis Diagnosis, List<Place> Places) Diagnose(IFileSystem files, string folder, DesignFile log, CancellationToken cancellation)
    {
        var text = TextDecoder.Decode(log);
        if (SignatureDiagnoser.Recognises(text))
        {
            var found = SignatureDiagnoser.Diagnose(files, folder, log);
            return (new BoardDiagnosis(found.Faults.Count == 0 ? DiagnosisVerdict.Passed : DiagnosisVerdict.Failed, found.Faults, found.Findings), []);
        }

        var chains = TestFolder.ReadChains(files, folder);
        var diagnosis = Diagnoser.Diagnose(chains, text, cancellation);
        return (
            diagnosis with { Findings = [.. diagnosis.Findings.Select(finding => finding with { File = log.Path })] },
            [.. chains.SelectMany(chain => chain.Places).Distinct()]);
    }

    private int Execute(ParseResult parsed, Surroundings surroundings, CancellationToken cancellation)
    {
        var files = surroundings.Files;
        var folder = TestFolder.Resolve(files, parsed.GetRequiredValue(_folder));
        var (diagnosis, _) = Diagnose(files, folder, UserFile.Read(files, parsed.GetRequiredValue(_log)), cancellation);
        surroundings.Out.Write(parsed.GetValue(_json) ? StrictJson.Write(diagnosis) : string.Join('\n', DiagnosisText.Lines(diagnosis)) + "\n");
        FindingPrinter.Print(surroundings.Error, diagnosis.Findings);
        return diagnosis.Verdict == DiagnosisVerdict.Passed ? ExitCode.Done : ExitCode.Failed;
    }
}

using System.IO.Abstractions;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats.Readings;
using ToolchainBridge.Probe.Diagnosis.Retests;
using ToolchainBridge.Settings;
using static System.FormattableString;

namespace ToolchainBridge.Commands.Diagnose;

/// <summary>Writes a retest, by default beside the readings.</summary>
internal static class RetestFile
{
    /// <summary>The finding names the file, and says what to do with it.</summary>
    public static Finding Write(
        IFileSystem files,
        ProbeFolder folder,
        Retest retest,
        string? path,
        IReadOnlyList<string> readings
    )
    {
        path ??= Path.ChangeExtension(readings[0], ".retest.csv");
        if (HoldsResults(files, path))
        {
            return new Finding(
                Severity.Warning,
                "diagnosis.retest-kept",
                "This file already holds results, so the retest was not written over it."
            )
            {
                File = path,
                Remedy = "Give it with --retest-results, or name another file with --retest.",
            };
        }

        var refusal = new Finding(
            Severity.Error,
            "diagnosis.bad-retest",
            "--retest must name a file other than the readings."
        );
        ResultFile.Write(files, path, folder.WriteRetest(retest.Program), readings, refusal);
        var steps = retest.Steps.Count == 1 ? "1 step" : Invariant($"{retest.Steps.Count} steps");
        return new Finding(Severity.Info, "diagnosis.retest", $"Wrote a retest of the suspect nets, with {steps}.")
        {
            File = path,
            Remedy = "Run it on the prober. Then run this command again with --retest-results FILE.",
        };
    }

    /// <summary>An operator may well type the results into the retest itself.</summary>
    private static bool HoldsResults(IFileSystem files, string path) =>
        files.File.Exists(path) && ReadingsReader.HoldsReadings(UserFile.Read(files, path));
}

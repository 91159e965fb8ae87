using System.IO.Abstractions;
using ToolchainBridge.Bist.Diagnosis;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Formats;

namespace ToolchainBridge.Pipeline;

/// <summary>
/// Diagnoses signatures that were read back, against the plan in the output of <c>run</c> or in a delivered revision.
/// </summary>
internal static class SignatureDiagnoser
{
    private static readonly string[] Places = ["bist/plan.json", "plan.json"];

    public static bool Recognises(string log) => SignatureDiagnosis.Recognises(log);

    /// <exception cref="InputException">There is no plan, or the log does not fit it.</exception>
    public static SignatureDiagnosis Diagnose(IFileSystem files, string folder, DesignFile log)
    {
        var path = Places.Select(place => files.Path.Combine(folder, place)).FirstOrDefault(files.File.Exists)
            ?? throw new InputException(
                new Finding(
                    Severity.Error,
                    "bist.no-plan",
                    "The log holds BIST signatures, but this folder has no plan.json."
                )
                {
                    File = folder,
                    Remedy = "Give the output of `tbridge run`, or a revision that the bist adapter delivered.",
                }
            );
        var plan = TextDecoder.Decode(new DesignFile(path, files.File.ReadAllBytes(path)));
        return SignatureDiagnosis.Of(path, plan, log.Path, TextDecoder.Decode(log));
    }
}

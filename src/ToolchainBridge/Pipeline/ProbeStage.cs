using System.IO.Abstractions;
using ToolchainBridge.Circuit.Parts;
using ToolchainBridge.Circuit.Searches;
using ToolchainBridge.Designs;
using ToolchainBridge.Findings;
using ToolchainBridge.Probe;
using ToolchainBridge.Scan;
using ToolchainBridge.Settings;
using ToolchainBridge.Storage;

namespace ToolchainBridge.Pipeline;

/// <summary>Finds the prober's profile that the settings name, and plans the routes for it.</summary>
internal static class ProbeStage
{
    public static ProbePlan Plan(
        BoardParts parts,
        ProbeSettings settings,
        IReadOnlyList<DesignFile> designFiles,
        IFileSystem files,
        IProgress<double>? progress,
        ISearchCache? cache,
        ScanPlan? scan,
        CancellationToken cancellation
    ) =>
        ProbePlanner.Plan(
            parts,
            settings,
            Machine(settings.Machine, designFiles, files),
            progress,
            cache,
            scan,
            cancellation
        );

    /// <summary>
    /// Runs a planner on the parts of a design, whose board is given its tracks and zones if the mode goes by them.
    /// </summary>
    /// <exception cref="InputException">They are needed, and cannot be read.</exception>
    public static ProbePlan WithCopperIfNeeded(
        LoadedDesign design,
        BoardParts parts,
        ProbeMode mode,
        Func<BoardParts, ProbePlan> planner
    )
    {
        if (mode != ProbeMode.BareBoard)
        {
            return planner(parts);
        }

        var (board, findings) = design.Copper;
        if (findings.Any(finding => finding.Severity == Severity.Error))
        {
            throw new InputException(findings);
        }

        var plan = planner(parts.WithCopper(board));
        return plan with { Findings = [.. findings, .. plan.Findings] };
    }

    /// <exception cref="InputException">There is no such profile, or it is not valid.</exception>
    public static ProbeMachine Machine(string? name, IReadOnlyList<DesignFile> designFiles, IFileSystem files)
    {
        if (name is null)
        {
            return new ProbeMachine();
        }

        if (designFiles.FirstOrDefault(file => file.Path == name) is { } own)
        {
            return StrictJson.Read<ProbeMachine>(own);
        }

        var known = ShippedFiles.Probers.Names(files);
        if (known.Find(profile => profile.Equals(name, StringComparison.OrdinalIgnoreCase)) is { } shipped)
        {
            return StrictJson.Read<ProbeMachine>(UserFile.Read(files, ShippedFiles.Probers.PathOf(shipped)));
        }

        throw new InputException(
            new Finding(Severity.Error, "probe.unknown-machine", $"There is no prober profile or file \"{name}\".")
            {
                Remedy = Spelling.Advice(name, known),
                Setting = "probe.machine",
            }
        );
    }
}

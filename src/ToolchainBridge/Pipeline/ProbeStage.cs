using System.IO.Abstractions;
using ToolchainBridge.Boards;
using ToolchainBridge.Designs;
using ToolchainBridge.Probe;

namespace ToolchainBridge.Pipeline;

/// <summary>Finds the prober's profile that the settings name, and plans the routes for it.</summary>
internal static class ProbeStage
{
    public static ProbePlan Plan(
        Board board,
        ProbeSettings settings,
        IReadOnlyList<DesignFile> designFiles,
        IFileSystem files,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        _ = (designFiles, files);
        return ProbePlanner.Plan(board, settings, new ProbeMachine(), progress, cancellation);
    }
}
